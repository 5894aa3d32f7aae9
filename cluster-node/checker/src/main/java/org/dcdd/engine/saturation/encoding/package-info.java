/**
 * A network as levels and events, for saturation. Labels are run on terms in place of numbers, which gives each action as
 * one term. Time is either one tick, or the {@code RegionSteps} of Wang's diagrams. Start at
 * {@link org.dcdd.engine.saturation.encoding.Encoding}.
 */
@NullMarked
package org.dcdd.engine.saturation.encoding;

import org.jspecify.annotations.NullMarked;
