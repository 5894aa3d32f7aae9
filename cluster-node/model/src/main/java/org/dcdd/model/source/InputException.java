package org.dcdd.model.source;

import java.util.List;
import java.util.stream.Collectors;

/** Reports faults in the user's input. Without diagnostics, it is a consequence of a fault that is already reported. */
public final class InputException extends RuntimeException {
    private final List<Diagnostic> faults;
    private final Kind kind;

    /** What a handler needs to know about the fault. */
    public enum Kind {
        ORDINARY,
        /** The fault does not depend on the value of any constant, as with an unknown name. */
        DEFINITE,
        /** A term had to be constant. Unrolling a quantifier around it may make it so. */
        NOT_CONSTANT,
        /** A {@link LoadingBudget} is used up, so nothing more may be read. */
        FINAL
    }

    public InputException(List<Diagnostic> faults) {
        this(faults, Kind.ORDINARY);
    }

    private InputException(List<Diagnostic> faults, Kind kind) {
        super(null, null, false, false);
        this.faults = List.copyOf(faults);
        this.kind = kind;
    }

    public InputException as(Kind newKind) {
        return new InputException(faults, newKind);
    }

    public Kind kind() {
        return kind;
    }

    public boolean isFinal() {
        return kind == Kind.FINAL;
    }

    public List<Diagnostic> faults() {
        return faults;
    }

    @Override
    public String getMessage() {
        return faults.stream().map(Diagnostic::toString).collect(Collectors.joining("\n"));
    }
}
