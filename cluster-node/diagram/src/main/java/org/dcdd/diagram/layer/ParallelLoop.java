package org.dcdd.diagram.layer;

import java.util.function.IntConsumer;

/** Runs independent tasks on the threads that a caller has, and returns when all have ended. */
@FunctionalInterface
public interface ParallelLoop {
    ParallelLoop SEQUENTIAL = (count, task) -> {
        for (int index = 0; index < count; index++) {
            task.accept(index);
        }
    };

    /** Tasks begin in the order of their indices. A task must not use the loop itself. */
    void forEach(int count, IntConsumer task);
}
