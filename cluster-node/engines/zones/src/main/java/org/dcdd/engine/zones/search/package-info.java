/**
 * Forward reachability with subsumption, on any number of threads and members. Start with
 * {@link org.dcdd.engine.zones.search.ForwardSearch}, which drives the rounds. Each {@code Shard} owns some of the
 * discrete states, and keeps their passed zones in a store.
 */
@NullMarked
package org.dcdd.engine.zones.search;

import org.jspecify.annotations.NullMarked;
