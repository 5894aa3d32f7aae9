package org.dcdd.job;

import java.time.Duration;
import java.util.function.Consumer;
import org.dcdd.api.Progress;
import org.dcdd.runtime.budget.ProgressListener;

/** Forwards a search's progress at most once in each interval. */
public final class ProgressThrottle implements ProgressListener {
    private final long intervalNanos;
    private final Consumer<Progress> listener;
    private long last = System.nanoTime();

    public ProgressThrottle(Duration interval, Consumer<Progress> listener) {
        this.intervalNanos = interval.toNanos();
        this.listener = listener;
    }

    @Override
    public void report(Progress progress) {
        long now = System.nanoTime();
        if (now - last >= intervalNanos) {
            last = now;
            listener.accept(progress);
        }
    }
}
