package org.dcdd.checker;

import java.util.List;
import org.dcdd.checker.analysis.ClockAnalysis;
import org.dcdd.checker.graph.Semantics;
import org.dcdd.checker.search.Progress;
import org.dcdd.model.Condition;
import org.dcdd.model.Network;

/** What all explorations of one network have in common. */
record Setting(Semantics semantics, ClockAnalysis analysis, Progress progress, Options options) {
    static Setting of(Network network, List<Condition> queried, Options options, int leastCeiling) {
        ClockAnalysis analysis = new ClockAnalysis(network, queried, leastCeiling);
        return new Setting(new Semantics(analysis), analysis, new Progress(network), options);
    }

    boolean wantsTraces() {
        return options.traces() != Options.TraceKind.NONE;
    }
}
