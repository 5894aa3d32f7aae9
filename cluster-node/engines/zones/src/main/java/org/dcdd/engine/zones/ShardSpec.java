package org.dcdd.engine.zones;

import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.engine.zones.search.SearchOrder;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.SearchSpec;
import org.dcdd.semantics.symmetry.SymmetryGroup;

/** All that a member must know, beside the job, to build the same shards as the driver of an exploration. */
record ShardSpec(SearchSpec search, SearchOrder order, boolean partialOrder, boolean localTime) {
    WordBuffer encode() {
        WordBuffer out = search.encode();
        out.writeString(order.name());
        out.writeBoolean(partialOrder);
        out.writeBoolean(localTime);
        return out;
    }

    static ShardSpec decode(WordBuffer in) {
        return new ShardSpec(
                SearchSpec.decode(in), SearchOrder.valueOf(in.readString()), in.readBoolean(), in.readBoolean());
    }

    SymmetryGroup symmetryOf(AnalysedModel model) {
        return search.symmetric()
                ? model.symmetries().under(search.served().get(0)).group()
                : SymmetryGroup.NONE;
    }
}
