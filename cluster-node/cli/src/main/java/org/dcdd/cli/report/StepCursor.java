package org.dcdd.cli.report;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.dcdd.api.TimedTrace;
import org.dcdd.api.time.Fraction;
import org.jspecify.annotations.Nullable;

/** Reads a trace's steps in order, one at a time, until they end or are cut off. */
public final class StepCursor {
    /** A trace with at most this many values is quick to write, so it is never cut off. */
    private static final int VALUES_ALWAYS_WRITTEN = 20_000;

    private final List<TimedTrace.Action> steps;
    private final TraceCutoff cutoff;
    private TimedTrace.@Nullable Action step;
    private int number;
    private long values;
    private Fraction delay = Fraction.ZERO;
    private Fraction time = Fraction.ZERO;
    private Optional<String> whyCut = Optional.empty();

    public StepCursor(List<TimedTrace.Action> steps, TraceCutoff cutoff) {
        this.steps = steps;
        this.cutoff = cutoff;
    }

    /** Moves to the next step, and tells whether there is one. */
    public boolean advance() {
        if (number == steps.size()) {
            return false;
        }
        whyCut = values > VALUES_ALWAYS_WRITTEN ? cutoff.reason() : Optional.empty();
        if (whyCut.isPresent()) {
            return false;
        }
        TimedTrace.Action next = steps.get(number++);
        TimedTrace.Snapshot state = next.state();
        values += 1L
                + state.locations().size()
                + state.variables().size()
                + state.clocks().size();
        delay = Fraction.parse(next.delay());
        time = time.plus(delay);
        step = next;
        return true;
    }

    public TimedTrace.Action step() {
        return requireNonNull(step);
    }

    /** Returns the current step's number, counted from 1. */
    int number() {
        return number;
    }

    public Fraction delay() {
        return delay;
    }

    /** Returns the time at the end of the current step's delay. */
    Fraction time() {
        return time;
    }

    /** Returns the notice for the reader if the trace was cut off. Call it after {@link #advance} returned false. */
    public Optional<String> omission() {
        return whyCut.map(
                reason -> "the trace is cut off after " + number + " of its " + steps.size() + " steps: " + reason);
    }
}
