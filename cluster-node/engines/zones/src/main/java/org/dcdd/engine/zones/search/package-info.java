/**
 * Forward reachability with subsumption, and its tables. One {@link org.dcdd.engine.zones.search.ForwardSearch} conducts a
 * crew of {@link org.dcdd.engine.zones.search.Shard}s, each of which knows passed zones only through a store.
 */
@NullMarked
package org.dcdd.engine.zones.search;

import org.jspecify.annotations.NullMarked;
