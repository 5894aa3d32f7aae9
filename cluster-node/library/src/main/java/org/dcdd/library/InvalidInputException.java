package org.dcdd.library;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Thrown before anything runs if a model, a query or an option is invalid. The message has a line for each error. */
public final class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** One error and its position. Lines and columns count from 1. */
    public record Fault(String file, int line, int column, String cause) {}

    private final transient List<Fault> faults;

    InvalidInputException(@Nullable String message, List<Fault> faults) {
        super(message);
        this.faults = faults;
    }

    /** Returns the errors in the model or the queries. The list is empty for an invalid option. */
    public List<Fault> faults() {
        return faults;
    }
}
