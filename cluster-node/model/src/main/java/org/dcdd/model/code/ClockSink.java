package org.dcdd.model.code;

/** Receives the clock constraints of a guard or an invariant as it is evaluated. */
public interface ClockSink {
    /** Applies {@code left - right < value}, or {@code <=}, and returns false if that is known to fail. */
    boolean constrain(int left, int right, int value, boolean strict);

    /** Notes that an invariant gives a clock the rate 0. */
    default void stop(int clock) {}

    /**
     * Evaluates {@code clocked || test} from the left, where the test has no clocks and one of the two may fault. A
     * sink that represents more than one valuation must override this.
     */
    default boolean either(GuardCode clocked, GuardCode test, EvaluationContext context) {
        return clocked.run(context, this) || test.run(context, this);
    }
}
