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

/** One query's part in an exploration. It inspects reported nodes, then answers or asks for another exploration. */
interface Goal {
    /** How a goal ends. */
    sealed interface Outcome {}

    /** The query is answered. */
    record Done(Answer answer) implements Outcome {}

    /** The query needs another exploration. */
    record Next(Plan plan) implements Outcome {}

    /** A goal that has not started: the precision that it needs, and a factory for it. */
    record Plan(Attempt attempt, Precision precision, Function<Exploration, Goal> start) {}

    /** Returns whether the goal has seen enough. It may also be shown nodes that were reported for another goal. */
    boolean inspect(int[] discrete, Dbm zone, long node);

    /** Does some work of the goal's own, between two rounds. Returns whether the goal has seen enough. */
    default boolean advance() {
        return false;
    }

    /** Whether the forward search must wait for further calls of {@link #advance}, and must not end before them. */
    default boolean isBusy() {
        return false;
    }

    /** The valuations that cause the fault that {@link #inspect} has thrown, or none if they are unknown. */
    default Federation faultCondition() {
        return Federation.EMPTY;
    }

    /** Called once, when the goal has seen enough or the search has ended. */
    Outcome conclude();

    /** Writes what the goal has seen so far. */
    void save(WordBuffer out, ZoneCodec zones);

    /** Restores a new goal from what {@link #save} has written. */
    void restore(WordBuffer in, ZoneCodec zones);

    /** Adds the goal's own work to the statistics of the exploration. */
    default SearchStatistics statistics(SearchStatistics shared) {
        return shared;
    }
}
