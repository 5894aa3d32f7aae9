/**
 * Zones: convex sets of clock valuations, as difference bound matrices. Start at {@link org.dcdd.zone.Dbm}. The other
 * classes unite, extrapolate, compare and pack them.
 *
 * <p>Clocks are numbered from 1. Clock 0 is the reference, which is always zero, so the <em>dimension</em> of a zone is
 * the number of clocks plus one. Nothing here is thread-safe.
 */
@NullMarked
package org.dcdd.zone;

import org.jspecify.annotations.NullMarked;
