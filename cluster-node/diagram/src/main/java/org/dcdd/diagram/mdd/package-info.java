/**
 * Sets of states as a multi-way decision diagram (MDD) in the layers' tables, and saturation, after Chung and Ciardo,
 * "Saturation NOW". Start at {@link org.dcdd.diagram.mdd.StateSets}; the algorithm is in {@code Firing}.
 *
 * <p>Level 0 is the top. An operation on a node calls only operations on the next level, so at most one call is under way
 * on each. Calls are therefore objects, one for each level, and nothing recurses. That lets a call wait for another
 * member, and lets all of them stand still for a collection or a move of levels.
 *
 * <p>A call that needs a result from the next level looks in that level's cache. If the result is not there, the call
 * steps back, the next level works it out and caches it, and the call repeats its last step.
 */
@NullMarked
package org.dcdd.diagram.mdd;

import org.jspecify.annotations.NullMarked;
