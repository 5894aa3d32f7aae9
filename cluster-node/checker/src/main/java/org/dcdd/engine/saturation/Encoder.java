package org.dcdd.engine.saturation;

import java.util.List;
import org.dcdd.engine.saturation.encoding.ClockOrder;
import org.dcdd.engine.saturation.encoding.Encoding;
import org.dcdd.engine.saturation.encoding.Suitability;
import org.dcdd.engine.saturation.encoding.UnsuitableException;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.code.CompiledNetwork;
import org.dcdd.runtime.engine.SearchSpec;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.semantics.symmetry.SymmetryAnalysis;

/** Turns a brief into the levels and events of its saturation. */
public final class Encoder {
    private Encoder() {}

    /** For a member, which has no setting. It comes to the same as the conductor. */
    public static Encoding encode(SearchSpec spec, Network network, List<Query> queries) {
        ClockAnalysis analysis = spec.assumptions().analyse(network, queries);
        return encode(
                spec,
                new CompiledNetwork(analysis.network()),
                analysis,
                new SymmetryAnalysis(analysis.network(), queries),
                queries);
    }

    /** @throws UnsuitableException if the saturation would not be exact */
    static Encoding encode(
            SearchSpec spec,
            CompiledNetwork program,
            ClockAnalysis analysis,
            SymmetryAnalysis symmetries,
            List<Query> queries) {
        Abstraction abstraction = analysis.abstraction(spec.precision());
        List<Query> asked = spec.served().stream().map(queries::get).toList();
        if (spec.symmetric()) {
            ClockOrder lineup = ClockOrder.of(
                    analysis, abstraction, symmetries.under(spec.served().get(0)));
            return Encoding.ofRegions(program, lineup, analysis.ceiling(), asked);
        }
        Suitability.require(abstraction);
        return Encoding.ofTicks(program, abstraction.caps(), analysis.ceiling(), asked);
    }
}
