/**
 * The engine that builds the set of all reachable states, and reads its answers and their runs off that set. Start at
 * {@link org.dcdd.engine.saturation.SaturationEngine}.
 */
@NullMarked
package org.dcdd.engine.saturation;

import org.jspecify.annotations.NullMarked;
