package org.dcdd.runtime.worker;

import java.util.concurrent.atomic.AtomicLong;
import org.dcdd.diagram.layer.Layer;
import org.dcdd.diagram.layer.TypeRange;

/** Counts one job's memory, messages and the layer's processor time on one member. The member's threads share it. */
public final class MemberCounters {
    private final AtomicLong messages = new AtomicLong();
    private final AtomicLong layerNanos = new AtomicLong();
    private volatile TypeRange types = new TypeRange(0, 0);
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

    public TypeRange types() {
        return types;
    }

    public long bytes() {
        return layerBytes + workerBytes;
    }
}
