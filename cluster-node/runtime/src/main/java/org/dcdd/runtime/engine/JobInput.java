package org.dcdd.runtime.engine;

import java.util.List;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.runtime.option.JobOptions;

/** What a job asks: a network as it was read, the queries about it, and the options. All members have the same. */
public record JobInput(Network network, List<Query> queries, JobOptions options) {
    /** The query of {@code explore}. It is satisfied if the whole state space could be built. */
    public static final Query EXPLORATION = new Query("explore", new Query.Reach(new Condition.Test(Expr.FALSE), true));
}
