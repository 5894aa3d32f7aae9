/**
 * Seeded random networks and questions. {@link org.dcdd.harness.oracle.random.TimingGenerator} varies timing and
 * synchronisation in both languages, and {@link org.dcdd.harness.oracle.random.UppaalGenerator} all that UPPAAL's
 * declarations and labels can say.
 */
@NullMarked
package org.dcdd.harness.oracle.random;

import org.jspecify.annotations.NullMarked;
