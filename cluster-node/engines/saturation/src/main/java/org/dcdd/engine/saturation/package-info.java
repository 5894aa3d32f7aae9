/**
 * The engines {@code saturation} and {@code ddd}, which build all reachable states as one decision diagram. Start with
 * {@link org.dcdd.engine.saturation.SaturationEngine}. {@code QueryEvaluator} reads the answers off the diagram, and
 * {@code WitnessBuilder} finds their traces.
 */
@NullMarked
package org.dcdd.engine.saturation;

import org.jspecify.annotations.NullMarked;
