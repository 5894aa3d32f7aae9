package org.dcdd.runtime.worker;

import java.util.concurrent.atomic.AtomicLong;
import org.dcdd.diagram.layer.Layer;
import org.dcdd.diagram.layer.TypeRange;
import org.jspecify.annotations.Nullable;

/** Counts one job's memory, messages and the layer's processor time on one member. The member's threads share it. */
public final class MemberCounters {
    private final AtomicLong messages = new AtomicLong();
    private final AtomicLong layerNanos = new AtomicLong();
    private volatile TypeRange types = new TypeRange(0, 0);
    private volatile @Nullable Layer ownLayer;
    private volatile long layerBytes;
    private volatile long workerBytes;

    public void countMessage() {
        messages.incrementAndGet();
    }

    /** Returns the number of messages since the last call. */
    long takeMessageCount() {
        return messages.getAndSet(0);
    }

    /** Must be called on the layer's own thread. */
    public void measure(Layer layer) {
        types = layer.range();
        layerBytes = layer.bytes();
    }

    public void addLayerNanos(long nanos) {
        layerNanos.addAndGet(nanos);
    }

    long layerNanos() {
        return layerNanos.get();
    }

    long layerBytes() {
        return layerBytes;
    }

    void setWorkerBytes(long bytes) {
        workerBytes = bytes;
    }

    /** Names the layer that the worker runs itself, if any. Its bytes count as the worker's. */
    void setOwnLayer(@Nullable Layer layer) {
        ownLayer = layer;
    }

    public TypeRange types() {
        Layer own = ownLayer;
        return own == null ? types : own.range();
    }

    public long bytes() {
        return layerBytes + workerBytes;
    }
}
