/**
 * The backward engine: the least fixpoint of timed predecessors over a control graph, distributed as in ZEUS. Start
 * with {@link org.dcdd.engine.backward.BackwardEngine}.
 *
 * <p>Each thread runs a {@code PartitionSolver} on its part of the graph, and a {@code FixpointDriver} drives them in rounds.
 * Solvers communicate only by messages, so one process can run any number of them.
 *
 * <p>To <em>expand</em> a zone is to compute its predecessors. A <em>delta</em> is a new zone that is sent to the
 * solvers with edges into its state. Each valuation of a zone can reach a target zone in at most <em>depth</em> edges.
 */
@NullMarked
package org.dcdd.engine.backward;

import org.jspecify.annotations.NullMarked;
