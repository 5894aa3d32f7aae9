package org.dcdd.engine.random;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.model.EvaluationException;
import org.dcdd.runtime.worker.Topology;
import org.dcdd.runtime.worker.Worker;
import org.dcdd.runtime.worker.WorkerContext;
import org.dcdd.runtime.worker.WorkerThreads;
import org.dcdd.zone.BoundOverflowException;

/**
 * Runs one member's walks. The threads of all members take the walk numbers in turn. The search wants the least number
 * that hits, so that its result does not depend on the number or the speed of the threads.
 */
final class WalkWorker implements Worker {
    static final long NO_HIT = Long.MAX_VALUE;

    private static final long MAX_ROUND_NANOS = 20_000_000;
    private static final int STEPS_PER_TIME_CHECK = 16;

    /**
     * A command to walk for a while.
     *
     * @param first the walks below this number have ended, and their hits have been refuted
     * @param end a walk with this number has hit, so later ones are not needed
     */
    record Round(long first, long end, long maxSteps) {
        void writeTo(WordBuffer out) {
            LongStream.of(first, end, maxSteps).forEach(out::writeLong);
        }
    }

    /**
     * The state of some threads after a round.
     *
     * @param discreteStates the most that one thread has met
     * @param unfinished the least number of a walk that has not ended without a hit
     */
    record Status(long steps, long discreteStates, long hit, long unfinished) {
        static Status readFrom(WordBuffer in) {
            return new Status(in.readLong(), in.readLong(), in.readLong(), in.readLong());
        }

        Status plus(Status other) {
            return new Status(
                    steps + other.steps,
                    Math.max(discreteStates, other.discreteStates),
                    Math.min(hit, other.hit),
                    Math.min(unfinished, other.unfinished));
        }
    }

    private final List<Walker> walkers;
    private final WorkerThreads threads;

    WalkWorker(WalkSetup setup, WorkerContext context) {
        int[] counts = context.topology().slots().stream()
                .mapToInt(Topology.MemberSlot::threads)
                .toArray();
        int before = Arrays.stream(counts, 0, context.member()).sum();
        int stride = Arrays.stream(counts).sum();
        walkers = IntStream.range(0, counts[context.member()])
                .mapToObj(thread -> new Walker(new Walk(setup), before + thread, stride))
                .toList();
        threads = new WorkerThreads(walkers.size());
    }

    @Override
    public void handle(WordBuffer command, WordBuffer reply) {
        Round round = new Round(command.readLong(), command.readLong(), command.readLong());
        threads.run(thread -> walkers.get(thread).run(round));
        Status status =
                walkers.stream().map(Walker::status).reduce(Status::plus).orElseThrow();
        LongStream.of(status.steps(), status.discreteStates(), status.hit(), status.unfinished())
                .forEach(reply::writeLong);
    }

    @Override
    public void close() {
        threads.close();
    }

    /** One thread's walks. A long walk lasts for many rounds. */
    private static final class Walker {
        private final Walk walk;
        private final VisitedStateCounter visited = new VisitedStateCounter();
        private final int stride;
        private long number;
        private long steps;
        private boolean hasHit;

        Walker(Walk walk, int first, int stride) {
            this.walk = walk;
            this.number = first;
            this.stride = stride;
        }

        void run(Round round) {
            if (number < round.first()) {
                hasHit = false;
                number = round.first() + Math.floorMod(number - round.first(), stride);
            }
            long start = System.nanoTime();
            for (long left = round.maxSteps(); left > 0 && !hasHit && number < round.end(); left--) {
                advance();
                if (++steps % STEPS_PER_TIME_CHECK == 0 && System.nanoTime() - start > MAX_ROUND_NANOS) {
                    return;
                }
            }
        }

        private void advance() {
            try {
                if (!walk.isRunning()) {
                    walk.begin(number, WalkSchedule.maxSteps(number), Walk.Listener.NONE);
                }
                if (walk.isRunning()) {
                    visited.visit(walk.discreteState());
                    walk.step();
                }
                hasHit = walk.ending() != null;
            } catch (EvaluationException | BoundOverflowException notSent) {
                // The driver repeats the walk, and so meets the exception itself.
                hasHit = true;
            }
            number += hasHit || walk.isRunning() ? 0 : stride;
        }

        Status status() {
            return new Status(steps, visited.count(), hasHit ? number : NO_HIT, number);
        }
    }
}
