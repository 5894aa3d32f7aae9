/**
 * Forward reachability with subsumption, and its tables. It knows states only through a transition system, and passed
 * zones only through a store. Start at {@link org.dcdd.checker.search.ForwardSearch}.
 */
@NullMarked
package org.dcdd.checker.search;

import org.jspecify.annotations.NullMarked;
