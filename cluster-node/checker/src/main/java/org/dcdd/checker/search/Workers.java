package org.dcdd.checker.search;

import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs one task for each of some lanes, and waits for them all. The caller's thread takes the first lane. While tasks
 * are so short that waking other threads would cost more than it saves, it takes all the lanes.
 */
final class Workers implements AutoCloseable {
    private static final long WORTH_SHARING_NANOS = 100_000;

    private final int lanes;
    private final Phaser gate;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private IntConsumer task = lane -> {};
    private boolean started;
    private boolean sharing;

    Workers(int lanes) {
        this.lanes = lanes;
        this.gate = new Phaser(lanes);
    }

    /** Whatever a task throws is thrown here. */
    void run(IntConsumer next) {
        if (lanes == 1) {
            next.accept(0);
            return;
        }
        long start = System.nanoTime();
        if (sharing) {
            share(next);
        } else {
            for (int lane = 0; lane < lanes; lane++) {
                next.accept(lane);
            }
        }
        sharing = System.nanoTime() - start > WORTH_SHARING_NANOS;
    }

    private void share(IntConsumer next) {
        if (!started) {
            started = true;
            IntStream.range(1, lanes).forEach(lane -> DeepThread.start("dcdd-shard-" + lane, () -> serve(lane)));
        }
        task = next;
        gate.arriveAndAwaitAdvance();
        work(0);
        Throwable thrown = failure.getAndSet(null);
        if (thrown instanceof Error error) {
            throw error;
        } else if (thrown != null) {
            throw (RuntimeException) thrown;
        }
    }

    private void serve(int lane) {
        while (gate.arriveAndAwaitAdvance() >= 0) {
            work(lane);
        }
    }

    private void work(int lane) {
        try {
            task.accept(lane);
        } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
        }
        gate.arriveAndAwaitAdvance();
    }

    @Override
    public void close() {
        gate.forceTermination();
    }
}
