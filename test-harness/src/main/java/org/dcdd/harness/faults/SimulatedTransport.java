package org.dcdd.harness.faults;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.transport.LayerServer;
import org.dcdd.diagram.transport.Mailbox;
import org.dcdd.protocol.wire.Frame;
import org.dcdd.protocol.wire.WireFault;
import org.dcdd.runtime.budget.LargeStackThread;
import org.dcdd.runtime.worker.WorkerHost;
import org.jspecify.annotations.Nullable;

/**
 * Carries the messages of simulated members deterministically. Frames move only while every endpoint's thread waits,
 * and a message wakes at most one. So one thread runs at a time, and a seed always gives the same run.
 */
final class SimulatedTransport implements AutoCloseable {
    /** Far more steps than any message needs at the highest fault rates. */
    private static final int STEPS_BEFORE_HANG = 100_000;

    /** Thrown at every endpoint if the awaited messages never arrive. */
    static final class Hang extends RuntimeException {}

    private record QueueKey(int endpoint, int sender, int topic) {}

    private final ReentrantLock lock = new ReentrantLock();
    private final LossyNetwork network;
    private final int threads;
    private final Map<Integer, LayerServer> layerServers = new HashMap<>();
    private final Map<QueueKey, Deque<WordBuffer>> messages = new HashMap<>();
    private final Map<QueueKey, Condition> waiting = new HashMap<>();
    private final List<Thread> workers = new ArrayList<>();
    private long messagesBeforeCrash;
    private int idleSteps;
    private @Nullable RuntimeException failure;

    /** @param messagesBeforeCrash after this many messages a member dies, and the others fail as in a real cluster */
    SimulatedTransport(Random random, LossyNetwork.FaultRates faultRates, int threads, long messagesBeforeCrash) {
        this.network = new LossyNetwork(random, faultRates, this::deliver);
        this.threads = threads;
        this.messagesBeforeCrash = messagesBeforeCrash;
    }

    void host(int endpoint, LayerServer server) {
        layerServers.put(endpoint, server);
    }

    /** Runs a worker on a thread of its own, until the transport fails or is closed. */
    void start(WorkerHost worker) {
        workers.add(LargeStackThread.start("simulated-worker", () -> {
            try {
                worker.serve();
            } catch (RuntimeException thrown) {
                fail(thrown);
            }
        }));
    }

    Mailbox mailbox(int endpoint) {
        return new Mailbox() {
            @Override
            public void send(int to, int topic, WordBuffer message) {
                locked(() -> network.link(endpoint, to).send(topic, message.toBytes()));
            }

            @Override
            public boolean hasMessage(int from, int topic) {
                lock.lock();
                try {
                    return failure != null
                            || !messagesIn(new QueueKey(endpoint, from, topic)).isEmpty();
                } finally {
                    lock.unlock();
                }
            }

            @Override
            public WordBuffer receive(int from, int topic) {
                lock.lock();
                try {
                    return await(new QueueKey(endpoint, from, topic));
                } finally {
                    lock.unlock();
                }
            }
        };
    }

    private WordBuffer await(QueueKey key) {
        Condition turn = lock.newCondition();
        while (failure == null && messagesIn(key).isEmpty()) {
            waiting.put(key, turn);
            if (waiting.size() == threads) {
                step();
            } else {
                turn.awaitUninterruptibly();
            }
        }
        if (failure != null) {
            throw failure;
        }
        return messagesIn(key).remove();
    }

    private void step() {
        try {
            if (++idleSteps > STEPS_BEFORE_HANG) {
                throw new Hang();
            }
            network.step();
        } catch (WireFault broken) {
            fail(new ChainFailure(String.valueOf(broken.getMessage())));
        } catch (RuntimeException thrown) {
            fail(thrown);
        }
    }

    private void deliver(Frame last, byte[] message) {
        idleSteps = 0;
        if (--messagesBeforeCrash < 0) {
            throw new ChainFailure("a member has gone");
        }
        LayerServer server = layerServers.get(last.to());
        if (server != null) {
            server.accept(last.from(), last.topic(), WordBuffer.fromBytes(message));
            return;
        }
        QueueKey key = new QueueKey(last.to(), last.from(), last.topic());
        messagesIn(key).add(WordBuffer.fromBytes(message));
        Condition turn = waiting.remove(key);
        if (turn != null) {
            turn.signal();
        }
    }

    private Deque<WordBuffer> messagesIn(QueueKey key) {
        return messages.computeIfAbsent(key, unused -> new ArrayDeque<>());
    }

    /** Makes every endpoint throw the first failure, now or when it next waits. */
    private void fail(RuntimeException thrown) {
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

    @Override
    public void close() {
        fail(new ChainFailure("the job has ended"));
        try {
            for (Thread worker : workers) {
                worker.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
