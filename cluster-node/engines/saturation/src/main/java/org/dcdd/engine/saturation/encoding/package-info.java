/**
 * Encodes a network as levels and events for saturation. Labels are executed on terms in place of numbers, which turns
 * each action into one term. Time is either a tick event, or the {@code RegionEvents} of Wang's diagrams. Start at
 * {@code Encoding}.
 */
@NullMarked
package org.dcdd.engine.saturation.encoding;

import org.jspecify.annotations.NullMarked;
