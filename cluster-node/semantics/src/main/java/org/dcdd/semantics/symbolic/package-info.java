/**
 * The symbolic semantics of a network: which actions a zone enables, and where they lead. Start at {@link
 * org.dcdd.semantics.symbolic.ZoneGraph}. Searches see only a {@link org.dcdd.semantics.symbolic.TransitionSystem}.
 * Objects here reuse their buffers, so each thread needs its own.
 */
@NullMarked
package org.dcdd.semantics.symbolic;

import org.jspecify.annotations.NullMarked;
