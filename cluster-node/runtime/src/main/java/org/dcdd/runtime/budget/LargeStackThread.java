package org.dcdd.runtime.budget;

/** Starts threads whose stack is large enough to read and run any model. */
public final class LargeStackThread {
    /** The stack is only reserved, not used, unless a model nests deeply or a broadcast has thousands of receivers. */
    public static final long STACK_BYTES = 512L << 20;

    private LargeStackThread() {}

    /** The thread does not keep the process alive. */
    public static Thread start(String name, Runnable work) {
        Thread thread = new Thread(null, work, name, STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
