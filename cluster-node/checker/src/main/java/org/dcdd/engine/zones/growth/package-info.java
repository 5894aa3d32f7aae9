/** Checks whether a clock grows without bound, and whether its values repeat, for {@code sup} and {@code bounds}. */
@NullMarked
package org.dcdd.engine.zones.growth;

import org.jspecify.annotations.NullMarked;
