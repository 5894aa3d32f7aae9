package org.dcdd.runtime.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Query;
import org.dcdd.runtime.schedule.CheckpointStore;
import org.jspecify.annotations.Nullable;

/** One way to answer some queries about a network. It turns every kind of failure into an honest verdict. */
public interface Engine {
    /** The query that is satisfied if the whole state space could be built. */
    Query EXPLORATION = new Query("explore", new Query.Reach(new Condition.Test(Expr.FALSE), true));
    /**
     * A result for each query that the journal has no answer to. With a journal, the first limit or failure ends the run.
     *
     * @param beforeEachSearch sees the results so far, which no later search changes
     * @throws MalformedDataException if the journal's bookmark does not fit the queries
     */
    Map<Integer, Result> run(@Nullable CheckpointStore kept, Consumer<Map<Integer, Result>> beforeEachSearch);

    /** One result for each query, in their order. */
    default List<Result> run() {
        return List.copyOf(run(null, results -> {}).values());
    }

    /** What is known while another thread is still running the engine. A query that is missing has not been begun. */
    Map<Integer, Result> resultsSoFar(String whyNoMore);

    /** Whether the engine takes on the query with this index, and is a fair choice for it. */
    boolean suits(int query);

    /** Why some answers may be unknown although nothing fails, or nothing if the model is checked exactly. */
    default Optional<String> inexactness() {
        return Optional.empty();
    }
}
