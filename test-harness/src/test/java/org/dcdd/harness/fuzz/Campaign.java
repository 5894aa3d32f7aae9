package org.dcdd.harness.fuzz;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.dcdd.runtime.budget.LargeStackThread;

/**
 * Reads one mutated input after another. An input that loads is mutated further, which leads far from the seeds while
 * most of a file stays sound. The same random seed gives the same inputs.
 */
final class Campaign {
    /** In processor time, so that a busy machine makes no finding. A model at the limits takes a fraction of it. */
    static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final int INPUTS_PER_LINEAGE = 40;
    private static final int LARGEST_PARENT = 8 << 10;
    private static final int WATCH_MILLIS = 200;
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    /** An input that was neither loaded nor refused. Inputs are numbered from 0. */
    record Finding(long number, byte[] input, Throwable failure) {}

    /** @param findings the first for each place in the code that failed */
    record Result(long tried, long loaded, long refused, Duration slowest, List<Finding> findings) {}

    private record Attempt(long number, byte[] input, long startNanos) {}

    private final Subject subject;
    private final Random random;
    private final Map<String, Finding> findings = new ConcurrentHashMap<>();
    private volatile Attempt current = new Attempt(-1, new byte[0], 0);
    private volatile long loaded;
    private volatile long refused;
    private volatile long slowestNanos;

    Campaign(Subject subject, long randomSeed) {
        this.subject = subject;
        this.random = new Random(randomSeed);
    }

    /**
     * A hang ends the campaign, and leaves its thread running.
     *
     * @param goesOn is asked with the number of inputs tried so far
     */
    Result run(LongPredicate goesOn, Duration patience) throws InterruptedException {
        Thread worker = LargeStackThread.start("fuzz", () -> tryInputs(goesOn));
        worker.join(WATCH_MILLIS);
        while (worker.isAlive() && !hangs(worker, patience)) {
            worker.join(WATCH_MILLIS);
        }
        return new Result(
                current.number() + 1,
                loaded,
                refused,
                Duration.ofNanos(slowestNanos),
                findings.values().stream()
                        .sorted(Comparator.comparingLong(Finding::number))
                        .toList());
    }

    private boolean hangs(Thread worker, Duration patience) {
        long now = THREADS.getThreadCpuTime(worker.getId());
        Attempt attempt = current;
        if (now - attempt.startNanos() < patience.toNanos()) {
            return false;
        }
        AssertionError hang = new AssertionError("still reading after " + patience.toSeconds() + " s");
        hang.setStackTrace(worker.getStackTrace());
        note(attempt, hang);
        return true;
    }

    private void tryInputs(LongPredicate goesOn) {
        try {
            List<byte[]> seeds = subject.seeds();
            Mutator mutator = subject.mutator(random);
            byte[] parent = seeds.get(0);
            for (long number = 0; goesOn.test(number); number++) {
                if (number % INPUTS_PER_LINEAGE == 0) {
                    parent = seeds.get(random.nextInt(seeds.size()));
                }
                byte[] input = parent;
                do {
                    input = mutator.mutate(input);
                } while (random.nextInt(4) == 0);
                if (loads(number, input) && input.length <= LARGEST_PARENT) {
                    parent = input;
                }
            }
        } catch (RuntimeException | Error fault) {
            note(current, new AssertionError("the fuzzer itself failed", fault));
        }
    }

    private boolean loads(long number, byte[] input) {
        current = new Attempt(number, input, THREADS.getCurrentThreadCpuTime());
        try {
            boolean sound = subject.read(input);
            loaded += sound ? 1 : 0;
            refused += sound ? 0 : 1;
            return sound;
        } catch (RuntimeException | Error failure) {
            note(current, failure);
            return false;
        } finally {
            slowestNanos = Math.max(slowestNanos, THREADS.getCurrentThreadCpuTime() - current.startNanos());
        }
    }

    private void note(Attempt attempt, Throwable failure) {
        String place = Stream.of(failure.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("org.dcdd."))
                .map(StackTraceElement::toString)
                .findFirst()
                .orElse("");
        findings.putIfAbsent(failure.getClass() + place, new Finding(attempt.number(), attempt.input(), failure));
    }
}
