/**
 * A plain interpreter of networks over exact clock values. It shares no code with zones or with the symbolic successor
 * computation, and replays every trace before a user sees it. It is written to be evidently right, not to be fast.
 */
@NullMarked
package org.dcdd.semantics.replay;

import org.jspecify.annotations.NullMarked;
