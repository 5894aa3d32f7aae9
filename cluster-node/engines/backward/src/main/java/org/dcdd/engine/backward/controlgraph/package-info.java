/**
 * The control graph: all locations and variable values that a network would reach if its clocks could have any values,
 * with the clock guard and assignments of each edge. It is built before a backward search, and divided among the
 * members. Start at {@code ControlGraph}; {@code TargetSet} finds the zones from which a search starts.
 */
@NullMarked
package org.dcdd.engine.backward.controlgraph;

import org.jspecify.annotations.NullMarked;
