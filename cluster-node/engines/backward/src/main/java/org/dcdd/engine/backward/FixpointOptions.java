package org.dcdd.engine.backward;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Hulls;

/**
 * The options that all solvers of one fixpoint share.
 *
 * @param logsZones whether to keep every zone that is found, so that a path can be built from them
 * @param breadthFirst whether each valuation must be found at its least depth
 */
record FixpointOptions(
        int solvers, List<Integer> initialClocks, BorderExchange exchange, boolean logsZones, boolean breadthFirst) {
    int dimension() {
        return initialClocks.size();
    }

    Dbm initialValuation() {
        Dbm valuation = Dbm.zero(dimension());
        IntStream.range(1, dimension()).forEach(clock -> valuation.assign(clock, 0, initialClocks.get(clock)));
        return valuation;
    }

    /**
     * Zones of a lower rank are expanded first. A zone with few bounds is likely to include others, and so are its
     * predecessors. Taking it first avoids expanding zones that would be superseded later.
     */
    int rankOf(Dbm zone, int depth) {
        return breadthFirst ? depth : Hulls.boundCount(zone);
    }

    void writeTo(WordBuffer out) {
        out.writeInt(solvers);
        out.writeList(initialClocks, out::writeInt);
        out.writeString(exchange.name());
        out.writeBoolean(logsZones);
        out.writeBoolean(breadthFirst);
    }

    static FixpointOptions readFrom(WordBuffer in) {
        return new FixpointOptions(
                in.readInt(),
                Stream.generate(in::readInt).limit(in.readCount(1)).toList(),
                BorderExchange.valueOf(in.readString()),
                in.readBoolean(),
                in.readBoolean());
    }
}
