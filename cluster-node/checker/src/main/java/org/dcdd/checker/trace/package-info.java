/** Gives a symbolic path exact delays, and has the result replayed. Start at {@link org.dcdd.checker.trace.TraceBuilder}. */
@NullMarked
package org.dcdd.checker.trace;

import org.jspecify.annotations.NullMarked;
