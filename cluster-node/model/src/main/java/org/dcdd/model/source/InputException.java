package org.dcdd.model.source;

import java.util.List;
import java.util.stream.Collectors;

/** The user's input is faulty. With no diagnostics, it stands for a consequence of a fault that is already reported. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Diagnostic> faults;

    public InputException(List<Diagnostic> faults) {
        super(null, null, false, false);
        this.faults = List.copyOf(faults);
    }

    public List<Diagnostic> faults() {
        return faults;
    }

    @Override
    public String getMessage() {
        return faults.stream().map(Diagnostic::toString).collect(Collectors.joining("\n"));
    }
}
