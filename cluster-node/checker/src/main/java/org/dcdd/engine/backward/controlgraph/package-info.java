/**
 * The control graph: all locations and variable values that a network would reach if its clocks could have any values, and
 * what each edge between them asks of the clocks. It is built before a backward search, and divided among the members.
 */
@NullMarked
package org.dcdd.engine.backward.controlgraph;

import org.jspecify.annotations.NullMarked;
