/**
 * The graph in which {@code E[]}, {@code A<>} and leads-to queries look for a maximal path along which a condition
 * always holds, and its depth-first search. Start at {@link org.dcdd.engine.zones.liveness.MaximalPathSearch}. The
 * package {@code search} explores the same graph on all shards.
 */
@NullMarked
package org.dcdd.engine.zones.liveness;

import org.jspecify.annotations.NullMarked;
