package org.dcdd.checker.liveness;

import java.util.List;
import org.dcdd.checker.graph.Step;
import org.dcdd.zone.Federation;

/** A path that cannot be extended, or need not be. */
public sealed interface MaximalPath {
    List<Step> steps();

    /** The steps from {@code cycleStart} on lead back to the state before them, and can be repeated for ever. */
    record Lasso(List<Step> steps, int cycleStart) implements MaximalPath {}

    /** After the last step, time can pass for ever. */
    record Idling(List<Step> steps) implements MaximalPath {}

    /** After the last step, nothing more can happen at the locked valuations. */
    record TimeLock(List<Step> steps, Federation locked) implements MaximalPath {}
}
