/**
 * Answers {@code E[]}, {@code A<>} and leads-to queries by searching for a maximal path along which a condition always
 * holds. Start at {@link org.dcdd.engine.zones.liveness.MaximalPathSearch}.
 */
@NullMarked
package org.dcdd.engine.zones.liveness;

import org.jspecify.annotations.NullMarked;
