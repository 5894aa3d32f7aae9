package org.dcdd.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dcdd.api.Progress;
import org.jspecify.annotations.Nullable;

/** Samples of a run's progress over time. They are thinned out, so that at most a few hundred remain. Thread-safe. */
public final class ProgressHistory {
    private static final int MAX_SAMPLES = 512;

    /**
     * The progress at one moment. The report's scripts read these components by name.
     *
     * @param seconds the time since the start of the run
     * @param magnitude roughly the decimal logarithm of the state count
     */
    public record Sample(double seconds, Progress progress, double magnitude) {}

    private final long start = System.nanoTime();
    private final List<Sample> samples = new ArrayList<>();
    private @Nullable Sample latest;
    private long reports;
    private long stride = 1;

    public double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }

    public synchronized void add(Progress progress) {
        latest = new Sample(seconds(), progress, progress.discreteStates().bitLength() * Math.log10(2));
        if (reports++ % stride == 0) {
            samples.add(latest);
        }
        if (samples.size() == MAX_SAMPLES) {
            stride *= 2;
            for (int index = MAX_SAMPLES - 1; index > 0; index -= 2) {
                samples.remove(index);
            }
        }
    }

    public synchronized Optional<Sample> latest() {
        return Optional.ofNullable(latest);
    }

    synchronized List<Sample> samples() {
        return Stream.concat(samples.stream(), latest().stream()).distinct().toList();
    }
}
