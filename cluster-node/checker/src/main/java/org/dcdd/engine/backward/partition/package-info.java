/** Divides a weighted graph into parts of given sizes with few edges between them. It knows nothing of automata. */
@NullMarked
package org.dcdd.engine.backward.partition;

import org.jspecify.annotations.NullMarked;
