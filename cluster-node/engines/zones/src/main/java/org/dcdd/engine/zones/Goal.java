package org.dcdd.engine.zones;

import java.util.function.Function;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.ZoneCodec;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.checkpoint.Attempt;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;

/** One query's part in an exploration. It sees the nodes that its lookouts pick out, and then has an answer or asks for another exploration. */
interface Goal {
    /** How a goal ends. */
    sealed interface Outcome {}

    /** The query is answered. */
    record Done(Answer answer) implements Outcome {}

    /** The query needs another exploration. */
    record Next(Plan plan) implements Outcome {}

    /** A goal that has not begun: the precision that it needs, and how to start it afresh. */
    record Plan(Attempt attempt, Precision precision, Function<Exploration, Goal> start) {}

    /** Tells whether the goal has seen enough. It may also be shown nodes that were picked out for another. */
    boolean inspect(int[] discrete, Dbm zone, long node);

    /** After {@link #inspect} has thrown a fault: the valuations that meet it, or none if they are not known. */
    default Federation faultCondition() {
        return Federation.EMPTY;
    }

    /** Called once, when the goal has seen enough or the search has ended. */
    Outcome conclude();

    /** Writes what the goal has seen so far. */
    void save(WordBuffer out, ZoneCodec zones);

    /** Makes a goal that has seen nothing like the one that was saved. */
    void restore(WordBuffer in, ZoneCodec zones);

    /** The goal's own work, added to that of the exploration. */
    default SearchStatistics statistics(SearchStatistics shared) {
        return shared;
    }
}
