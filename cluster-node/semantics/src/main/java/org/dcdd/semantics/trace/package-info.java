/** Gives a symbolic path exact delays, and has the result replayed. Start at {@link org.dcdd.semantics.trace.TraceBuilder}. */
@NullMarked
package org.dcdd.semantics.trace;

import org.jspecify.annotations.NullMarked;
