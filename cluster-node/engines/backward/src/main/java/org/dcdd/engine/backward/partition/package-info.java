/**
 * Divides a weighted graph into parts of given sizes with a small cut between them. It knows nothing of automata. Start
 * at {@code GraphPartitioner}.
 */
@NullMarked
package org.dcdd.engine.backward.partition;

import org.jspecify.annotations.NullMarked;
