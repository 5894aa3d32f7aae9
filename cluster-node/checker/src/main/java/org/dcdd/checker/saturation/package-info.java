/**
 * The engine that builds the set of all reachable states, and reads its answers and their runs off that set. Start at
 * {@link org.dcdd.checker.saturation.SaturationEngine}.
 */
@NullMarked
package org.dcdd.checker.saturation;

import org.jspecify.annotations.NullMarked;
