package org.dcdd.checker.saturation;

import java.util.List;
import org.dcdd.checker.SearchSpec;
import org.dcdd.checker.analysis.Abstraction;
import org.dcdd.checker.analysis.ClockAnalysis;
import org.dcdd.checker.event.ClockOrder;
import org.dcdd.checker.event.Encoding;
import org.dcdd.checker.event.Suitability;
import org.dcdd.checker.event.UnsuitableException;
import org.dcdd.checker.symmetry.SymmetryAnalysis;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.code.CompiledNetwork;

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
