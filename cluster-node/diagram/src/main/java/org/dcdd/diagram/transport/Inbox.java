package org.dcdd.diagram.transport;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.dcdd.diagram.layer.ChainFailure;
import org.jspecify.annotations.Nullable;

/** Queues an endpoint's incoming messages by sender and topic until they are taken. Thread-safe. */
public final class Inbox<L> {
    private record QueueKey(int sender, int topic) {}

    private final Map<QueueKey, Deque<L>> messages = new HashMap<>();
    private volatile @Nullable String closeReason;

    public synchronized void put(int sender, int topic, L message) {
        if (closeReason == null) {
            queueOf(sender, topic).add(message);
            notifyAll();
        }
    }

    /**
     * Waits for the next message from a sender on a topic.
     *
     * @throws ChainFailure once the inbox is closed
     */
    public synchronized L take(int sender, int topic) {
        Deque<L> waiting = queueOf(sender, topic);
        while (closeReason == null && waiting.isEmpty()) {
            try {
                wait();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                close("the job was interrupted");
            }
        }
        requireOpen();
        return waiting.remove();
    }

    /** Tells whether {@link #take} would return or throw without waiting. */
    public synchronized boolean has(int sender, int topic) {
        return closeReason != null || !queueOf(sender, topic).isEmpty();
    }

    /** @throws ChainFailure once the inbox is closed */
    public void requireOpen() {
        String reason = closeReason;
        if (reason != null) {
            throw new ChainFailure(reason);
        }
    }

    /** Makes every current and future {@link #take} fail. The first reason is kept. */
    public synchronized void close(String reason) {
        if (closeReason == null) {
            closeReason = reason;
            messages.clear();
            notifyAll();
        }
    }

    private Deque<L> queueOf(int sender, int topic) {
        return messages.computeIfAbsent(new QueueKey(sender, topic), unused -> new ArrayDeque<>());
    }
}
