package org.dcdd.model.source;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Collects faults and warnings, so that one run reports many. Each position is reported only once. */
public final class Diagnostics {
    public static final int MAX_FAULTS = 20;

    private final Map<Position, Diagnostic> faults = new LinkedHashMap<>();
    private final Map<Position, Diagnostic> warnings = new LinkedHashMap<>();
    private final Suggestions suggestions = new Suggestions();
    private final Predicate<InputException> reportable;
    private boolean failed;

    public Diagnostics() {
        this(fault -> true);
    }

    /** @param reportable selects the faults to record */
    public Diagnostics(Predicate<InputException> reportable) {
        this.reportable = reportable;
    }

    public Suggestions suggestions() {
        return suggestions;
    }

    public void warn(Position position, String message) {
        warnings.putIfAbsent(position, new Diagnostic(position, message));
    }

    /** Turns faults into warnings, with a prefix before each message. */
    public void warnOf(List<Diagnostic> harmless, String prefix) {
        harmless.forEach(fault -> warn(fault.position(), prefix + fault.message()));
    }

    public List<Diagnostic> warnings() {
        return List.copyOf(warnings.values());
    }

    /** Runs one step. If it finds a fault, records that and returns normally, unless the fault is final. */
    public void attempt(Runnable work) {
        try {
            work.run();
        } catch (InputException e) {
            report(e);
        }
    }

    /** As {@link #attempt(Runnable)}, with a stand-in for the result of work that fails. */
    public <T> T attempt(Supplier<T> work, T fallback) {
        try {
            return work.get();
        } catch (InputException e) {
            report(e);
            return fallback;
        }
    }

    public void report(InputException exception) {
        failed = true;
        for (Diagnostic fault : reportable.test(exception) ? exception.faults() : List.<Diagnostic>of()) {
            if (faults.size() < MAX_FAULTS) {
                faults.putIfAbsent(fault.position(), fault);
            }
        }
        if (exception.isFinal()) {
            throw new InputException(faults()).as(InputException.Kind.FINAL);
        }
    }

    public void throwIfFaulty() {
        if (failed) {
            throw new InputException(faults());
        }
    }

    /** The faults so far, in the order of the text. */
    public List<Diagnostic> faults() {
        return faults.values().stream()
                .sorted(Comparator.comparing(
                                (Diagnostic fault) -> fault.position().source().name())
                        .thenComparingInt(fault -> fault.position().offset()))
                .toList();
    }
}
