/**
 * Imitates the flags and the output of UPPAAL's {@code verifyta}. Scripts match these texts literally, and some take
 * any output on standard error for a trace. Start at {@link org.dcdd.cli.verifyta.VerifytaOutput}.
 */
@NullMarked
package org.dcdd.cli.verifyta;

import org.jspecify.annotations.NullMarked;
