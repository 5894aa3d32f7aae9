package org.dcdd.semantics.trace;

import org.dcdd.semantics.symbolic.SymbolicPath;
import org.dcdd.zone.Federation;

/** A symbolic path that stands for a maximal run: one that cycles, delays for ever, or ends in a time-lock. */
public sealed interface MaximalPath {
    SymbolicPath steps();

    /** The steps from {@code cycleStart} on lead back to the state before them, and can be repeated for ever. */
    record Lasso(SymbolicPath steps, int cycleStart) implements MaximalPath {}

    /** After the last step, time can pass for ever. */
    record Idling(SymbolicPath steps) implements MaximalPath {}

    /** After the last step, nothing more can happen at the locked valuations. */
    record TimeLock(SymbolicPath steps, Federation locked) implements MaximalPath {}
}
