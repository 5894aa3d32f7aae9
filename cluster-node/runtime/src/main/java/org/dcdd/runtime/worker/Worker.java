package org.dcdd.runtime.worker;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.dcdd.diagram.memory.WordBuffer;

/** One member's part of one search. It carries out the driver's commands, one at a time. */
@FunctionalInterface
public interface Worker extends AutoCloseable {
    /** Reads a command, and appends the answer to the reply. */
    void handle(WordBuffer command, WordBuffer reply);

    /** Writes out all that the worker holds, for a checkpoint. No chunk may be empty. */
    default void save(Consumer<WordBuffer> chunks) {}

    /** Uses the time until the next command has arrived. It returns earlier if there is nothing to do. */
    default void idleUntil(BooleanSupplier hasCommand) {}

    /** The memory that the worker holds, outside its member's layer. */
    default long bytes() {
        return 0;
    }

    @Override
    default void close() {}
}
