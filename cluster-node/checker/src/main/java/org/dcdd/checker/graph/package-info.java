/**
 * The symbolic semantics of a network: which actions a zone enables, and where they lead. Searches see it only as a
 * {@link org.dcdd.checker.graph.TransitionSystem}. Objects here reuse their buffers, so each thread needs its own.
 */
@NullMarked
package org.dcdd.checker.graph;

import org.jspecify.annotations.NullMarked;
