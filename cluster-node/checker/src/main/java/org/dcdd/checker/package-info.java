/** Answers queries about a network. Each {@link org.dcdd.checker.Engine} is a way in: {@link
 * org.dcdd.checker.ZoneEngine} over zones, and {@link org.dcdd.checker.SaturationEngine} over sets of states. */
@NullMarked
package org.dcdd.checker;

import org.jspecify.annotations.NullMarked;
