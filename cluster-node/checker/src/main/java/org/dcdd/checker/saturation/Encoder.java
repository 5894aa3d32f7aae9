package org.dcdd.checker.saturation;

import java.util.List;
import org.dcdd.checker.Brief;
import org.dcdd.checker.analysis.Abstraction;
import org.dcdd.checker.analysis.ClockAnalysis;
import org.dcdd.checker.event.Encoding;
import org.dcdd.checker.event.Lineup;
import org.dcdd.checker.event.Suitability;
import org.dcdd.checker.event.Unsuitable;
import org.dcdd.checker.symmetry.Symmetries;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.code.Program;

/** Turns a brief into the levels and events of its saturation. */
public final class Encoder {
    private Encoder() {}

    /** For a member, which has no setting. It comes to the same as the conductor. */
    public static Encoding encode(Brief brief, Network network, List<Query> queries) {
        ClockAnalysis analysis = brief.assumptions().analyse(network, queries);
        return encode(
                brief, new Program(analysis.network()), analysis, new Symmetries(analysis.network(), queries), queries);
    }

    /** @throws Unsuitable if the saturation would not be exact */
    static Encoding encode(
            Brief brief, Program program, ClockAnalysis analysis, Symmetries symmetries, List<Query> queries) {
        Abstraction abstraction = analysis.abstraction(brief.precision());
        List<Query> asked = brief.served().stream().map(queries::get).toList();
        if (brief.symmetric()) {
            Lineup lineup = Lineup.of(
                    analysis, abstraction, symmetries.under(brief.served().get(0)));
            return Encoding.ofRegions(program, lineup, analysis.ceiling(), asked);
        }
        Suitability.require(abstraction);
        return Encoding.ofTicks(program, abstraction.caps(), analysis.ceiling(), asked);
    }
}
