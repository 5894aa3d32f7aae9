/**
 * The engine that finds the least fixpoint of timed predecessors over a control graph, distributed as in ZEUS. Start at
 * {@link org.dcdd.engine.backward.BackwardEngine}.
 *
 * <p> Each member runs a {@code Capsule} on
 * its part of the graph, and a {@code Fixpoint} conducts them in rounds. They talk only in batches, so one process can run
 * any number of them.
 *
 * <p>Every zone has a <em>depth</em>: each of its valuations can reach a sought spot in at most so many edges.
 */
@NullMarked
package org.dcdd.engine.backward;

import org.jspecify.annotations.NullMarked;
