package org.dcdd.model.code;

/** A compiled convex condition. */
@FunctionalInterface
public interface GuardCode {
    /** Passes the clock constraints to the sink, from the left, and stops with false at the first part that fails. */
    boolean run(EvaluationContext context, ClockSink sink);
}
