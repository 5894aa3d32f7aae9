package org.dcdd.checker;

import java.util.List;
import org.dcdd.checker.analysis.ClockAnalysis;
import org.dcdd.checker.graph.Semantics;
import org.dcdd.model.Network;
import org.dcdd.model.Query;

/** What all explorations of one network have in common. */
record Setting(
        List<Query> queries, Assumptions assumptions, Semantics semantics, ClockAnalysis analysis, Options options) {
    static Setting of(Network network, List<Query> queries, Assumptions assumptions, Options options) {
        ClockAnalysis analysis = assumptions.analyse(network, queries);
        return new Setting(queries, assumptions, new Semantics(analysis), analysis, options);
    }

    boolean wantsTraces() {
        return options.traces() != Options.TraceKind.NONE;
    }
}
