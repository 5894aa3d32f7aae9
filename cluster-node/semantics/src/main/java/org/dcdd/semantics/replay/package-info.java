/**
 * A plain interpreter of networks over exact clock values, which replays every trace before a user sees it. Start at
 * {@link org.dcdd.semantics.replay.Replay}. As an independent check, it shares no code with zones or with symbolic
 * successors, and is written to be evidently right rather than fast.
 */
@NullMarked
package org.dcdd.semantics.replay;

import org.jspecify.annotations.NullMarked;
