/**
 * Questions to the set of all reachable states, and runs to the states that answer them. Start at {@link
 * org.dcdd.checker.saturation.StateSpace}.
 */
@NullMarked
package org.dcdd.checker.saturation;

import org.jspecify.annotations.NullMarked;
