/**
 * The flags and the lines of UPPAAL's {@code verifyta}. Scripts match these texts literally, and some take any output on
 * standard error for a trace.
 */
@NullMarked
package org.dcdd.cli.verifyta;

import org.jspecify.annotations.NullMarked;
