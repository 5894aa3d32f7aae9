package org.dcdd.runtime.budget;

import org.dcdd.diagram.memory.WordBuffer;

/**
 * The processor time of a computation, in nanoseconds.
 *
 * @param work that of all threads
 * @param span the part that had to run in sequence, however many cores there are
 */
public record ProcessorTime(long work, long span) {
    public static final ProcessorTime ZERO = sequential(0);

    /** The length of what {@link #writeTo} writes. */
    public static final int WORDS = 4;

    public static ProcessorTime sequential(long nanos) {
        return new ProcessorTime(nanos, nanos);
    }

    /** This computation, and then the other. */
    public ProcessorTime then(ProcessorTime other) {
        return new ProcessorTime(work + other.work, span + other.span);
    }

    /** Both computations at once. */
    public ProcessorTime beside(ProcessorTime other) {
        return new ProcessorTime(work + other.work, Math.max(span, other.span));
    }

    /** What has been added since an earlier reading. */
    public ProcessorTime since(ProcessorTime earlier) {
        return new ProcessorTime(work - earlier.work, span - earlier.span);
    }

    public void writeTo(WordBuffer out) {
        out.writeLong(work);
        out.writeLong(span);
    }

    public static ProcessorTime readFrom(WordBuffer in) {
        return new ProcessorTime(in.readLong(), in.readLong());
    }
}
