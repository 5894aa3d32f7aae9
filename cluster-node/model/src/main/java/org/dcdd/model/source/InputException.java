package org.dcdd.model.source;

import java.util.List;
import java.util.stream.Collectors;

/** The user's input is faulty. With no diagnostics, it stands for a consequence of a fault that is already reported. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Diagnostic> faults;

    private final boolean isFinal;

    public InputException(List<Diagnostic> faults) {
        this(faults, false);
    }

    private InputException(List<Diagnostic> faults, boolean isFinal) {
        super(null, null, false, false);
        this.faults = List.copyOf(faults);
        this.isFinal = isFinal;
    }

    InputException asFinal() {
        return new InputException(faults, true);
    }

    /** Whether nothing more may be read, because a {@link LoadingBudget} is used up. */
    public boolean isFinal() {
        return isFinal;
    }

    public List<Diagnostic> faults() {
        return faults;
    }

    @Override
    public String getMessage() {
        return faults.stream().map(Diagnostic::toString).collect(Collectors.joining("\n"));
    }
}
