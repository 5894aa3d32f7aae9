/**
 * Forward reachability with subsumption, and its tables. One {@link org.dcdd.checker.search.ForwardSearch} conducts a
 * crew of {@link org.dcdd.checker.search.Shard}s, each of which knows passed zones only through a store.
 */
@NullMarked
package org.dcdd.checker.search;

import org.jspecify.annotations.NullMarked;
