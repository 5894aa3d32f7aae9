/**
 * Computes exact delays for a symbolic path, and replays it. Start at {@link org.dcdd.semantics.trace.TraceBuilder}.
 */
@NullMarked
package org.dcdd.semantics.trace;

import org.jspecify.annotations.NullMarked;
