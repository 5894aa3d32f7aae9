package org.dcdd.harness.faults;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.relay.Post;
import org.dcdd.diagram.relay.Stage;
import org.dcdd.protocol.wire.Frame;
import org.dcdd.protocol.wire.WireFault;
import org.jspecify.annotations.Nullable;

/**
 * The post of simulated members. Frames move only while every station's thread waits, and a letter wakes one at most. So
 * one thread runs at a time, and a seed always gives the same run.
 */
final class Exchange {
    /** Far more steps than any letter needs in the worst weather. */
    private static final int STEPS_BEFORE_HANG = 100_000;

    /** Thrown at every station if letters are awaited that never come. */
    static final class Hang extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private record Pigeonhole(int station, int sender, int topic) {}

    private final ReentrantLock lock = new ReentrantLock();
    private final Wires wires;
    private final int threads;
    private final Map<Integer, Stage> stages = new HashMap<>();
    private final Map<Pigeonhole, Deque<Batch>> letters = new HashMap<>();
    private final Map<Pigeonhole, Condition> waiting = new HashMap<>();
    private long lettersBeforeCrash;
    private int idleSteps;
    private @Nullable RuntimeException failure;

    /** @param lettersBeforeCrash after so many, a member dies, and the others are told as the cluster would tell them */
    Exchange(Random random, Wires.Weather weather, int threads, long lettersBeforeCrash) {
        this.wires = new Wires(random, weather, this::deliver);
        this.threads = threads;
        this.lettersBeforeCrash = lettersBeforeCrash;
    }

    void host(int station, Stage stage) {
        stages.put(station, stage);
    }

    Post post(int station) {
        return new Post() {
            @Override
            public void send(int to, int topic, Batch letter) {
                locked(() -> wires.link(station, to).send(topic, letter.toBytes()));
            }

            @Override
            public boolean hasLetter(int from, int topic) {
                lock.lock();
                try {
                    return failure != null
                            || !lettersIn(new Pigeonhole(station, from, topic)).isEmpty();
                } finally {
                    lock.unlock();
                }
            }

            @Override
            public Batch receive(int from, int topic) {
                lock.lock();
                try {
                    return await(new Pigeonhole(station, from, topic));
                } finally {
                    lock.unlock();
                }
            }
        };
    }

    private Batch await(Pigeonhole hole) {
        Condition turn = lock.newCondition();
        while (failure == null && lettersIn(hole).isEmpty()) {
            waiting.put(hole, turn);
            if (waiting.size() == threads) {
                step();
            } else {
                turn.awaitUninterruptibly();
            }
        }
        if (failure != null) {
            throw failure;
        }
        return lettersIn(hole).remove();
    }

    private void step() {
        try {
            if (++idleSteps > STEPS_BEFORE_HANG) {
                throw new Hang();
            }
            wires.step();
        } catch (WireFault broken) {
            fail(new ChainFailure(String.valueOf(broken.getMessage())));
        } catch (RuntimeException thrown) {
            fail(thrown);
        }
    }

    private void deliver(Frame last, byte[] letter) {
        idleSteps = 0;
        if (--lettersBeforeCrash < 0) {
            throw new ChainFailure("a member has gone");
        }
        Stage stage = stages.get(last.to());
        if (stage != null) {
            stage.accept(last.from(), last.topic(), Batch.fromBytes(letter));
            return;
        }
        Pigeonhole hole = new Pigeonhole(last.to(), last.from(), last.topic());
        lettersIn(hole).add(Batch.fromBytes(letter));
        Condition turn = waiting.remove(hole);
        if (turn != null) {
            turn.signal();
        }
    }

    private Deque<Batch> lettersIn(Pigeonhole hole) {
        return letters.computeIfAbsent(hole, unused -> new ArrayDeque<>());
    }

    /** Every station gets the first failure, now or when it next waits. */
    void fail(RuntimeException thrown) {
        locked(() -> {
            failure = failure == null ? thrown : failure;
            waiting.values().forEach(Condition::signal);
        });
    }

    private void locked(Runnable work) {
        lock.lock();
        try {
            work.run();
        } finally {
            lock.unlock();
        }
    }
}
