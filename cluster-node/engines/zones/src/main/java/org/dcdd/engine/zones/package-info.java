/**
 * The default engine, which explores zones forwards. {@link org.dcdd.engine.zones.ZoneEngine} gathers queries into
 * explorations, and in each a {@code Goal} turns what the search sees into one query's answer.
 */
@NullMarked
package org.dcdd.engine.zones;

import org.jspecify.annotations.NullMarked;
