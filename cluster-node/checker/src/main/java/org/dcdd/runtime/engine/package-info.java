/**
 * The seam between a job and its engines. Start at {@link org.dcdd.runtime.engine.Engine}. Each engine has a package of its own
 * and uses no other's: {@code zones} searches forwards, {@code backward} from the target, and {@code saturation} over
 * sets of states, in ticks or in Wang's regions.
 */
@NullMarked
package org.dcdd.runtime.engine;

import org.jspecify.annotations.NullMarked;
