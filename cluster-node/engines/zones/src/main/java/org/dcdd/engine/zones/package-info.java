/**
 * The default engine, which explores the zone graph forwards. Start with {@link org.dcdd.engine.zones.ZoneEngine}.
 * {@code ZonePlanner} groups queries into {@code Exploration}s. In each, one {@code Goal} per query turns the nodes
 * that the search reports into an answer.
 */
@NullMarked
package org.dcdd.engine.zones;

import org.jspecify.annotations.NullMarked;
