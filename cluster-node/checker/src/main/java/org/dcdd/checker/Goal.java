package org.dcdd.checker;

import java.util.function.Function;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.search.Effort;
import org.dcdd.checker.search.ForwardSearch;
import org.dcdd.zone.Dbm;

/** One query's part in an exploration. It sees every node, and then has an answer or asks for another exploration. */
interface Goal extends AutoCloseable {
    /** How a goal ends. */
    sealed interface Outcome {}

    /** The query is answered. */
    record Done(Answer answer) implements Outcome {}

    /** The query needs another exploration. */
    record Next(Plan plan) implements Outcome {}

    /** A goal that has not begun: the precision that it needs, and how to start it afresh. */
    record Plan(Precision precision, Function<Exploration, Goal> start) {}

    /** After it has wished to stop, the goal sees no more nodes. */
    ForwardSearch.Wish inspect(int[] discrete, Dbm zone, int node);

    /** Called once, when the goal has wished to stop or has seen every node. */
    Outcome conclude();

    /** The goal's own work, added to that of the exploration. */
    default Effort effort(Effort shared) {
        return shared;
    }

    @Override
    default void close() {}
}
