package org.dcdd.library;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model, a query or an option is faulty, and nothing ran. The message has one line for each fault. */
public final class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What is wrong at one place. Lines and columns count from 1. */
    public record Fault(String file, int line, int column, String cause) {}

    private final transient List<Fault> faults;

    InvalidInputException(@Nullable String message, List<Fault> faults) {
        super(message);
        this.faults = faults;
    }

    /** The faults that lie in some text. A faulty option has none. */
    public List<Fault> faults() {
        return faults;
    }
}
