/**
 * Answers queries about a network. Each {@link org.dcdd.checker.Engine} is a way in: {@link org.dcdd.checker.ZoneEngine}
 * forwards over zones, {@link org.dcdd.checker.BackwardEngine} from the target, and
 * {@link org.dcdd.checker.SaturationEngine} over sets of states, in ticks or in Wang's regions.
 */
@NullMarked
package org.dcdd.checker;

import org.jspecify.annotations.NullMarked;
