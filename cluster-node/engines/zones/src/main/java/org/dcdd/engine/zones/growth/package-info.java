/**
 * Checks whether a clock grows without bound, and whether its values repeat. A {@code sup} or {@code bounds} query
 * needs these checks when the clock exceeds the horizon up to which zones are exact.
 */
@NullMarked
package org.dcdd.engine.zones.growth;

import org.jspecify.annotations.NullMarked;
