package org.dcdd.model.code;

/** Receives what a guard or an invariant says about the clocks. */
public interface ClockSink {
    /** Takes {@code left - right < value}, or {@code <=}, and returns false if that is known to fail. */
    boolean constrain(int left, int right, int value, boolean strict);

    /** Takes note that a clock stands still. Only an invariant says so. */
    default void stop(int clock) {}
}
