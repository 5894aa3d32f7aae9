/**
 * Sets of states as multi-way decision diagrams (MDDs) in the layers' unique tables, and saturation, after Chung and
 * Ciardo, "Saturation NOW". Start at {@code StateSets}; the algorithm is in {@code FireOperation}.
 *
 * <p>Level 0 is the top. An operation on a node calls only operations on the next level, so at most one call is under
 * way on each level. Calls are therefore objects, one for each level, and nothing recurses. That lets a call wait for
 * another member, and lets all calls pause for a garbage collection or a move of levels.
 *
 * <p>A call that needs a result from the next level looks in that level's operation cache. On a miss it returns
 * "pending", the next level computes and caches the result, and the call repeats its last step.
 */
@NullMarked
package org.dcdd.diagram.mdd;

import org.jspecify.annotations.NullMarked;
