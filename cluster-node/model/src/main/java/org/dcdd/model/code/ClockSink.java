package org.dcdd.model.code;

/** Receives what a guard or an invariant says about the clocks. */
public interface ClockSink {
    /** Takes {@code left - right < value}, or {@code <=}, and returns false if that is known to fail. */
    boolean constrain(int left, int right, int value, boolean strict);

    /** Takes note that a clock stands still. Only an invariant says so. */
    default void stop(int clock) {}

    /**
     * Evaluates {@code clocked || test} from the left, where the test has no clocks and one of the two may fail. A sink that
     * stands for more than one valuation has to override this.
     */
    default boolean either(GuardCode clocked, GuardCode test, EvaluationContext machine) {
        return clocked.run(machine, this) || test.run(machine, this);
    }
}
