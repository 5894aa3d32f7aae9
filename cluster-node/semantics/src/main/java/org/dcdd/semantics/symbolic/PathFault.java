package org.dcdd.semantics.symbolic;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.dcdd.model.ModelFault;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Federation;
import org.dcdd.zone.MinimalConstraints;

/** A fault of the model, with the symbolic path that leads to it. */
public final class PathFault extends RuntimeException {
    private final SymbolicPath path;
    private final List<Constraints> conditions;

    /** The condition is what the clocks must satisfy at the end of the path to meet the fault. */
    public PathFault(ModelFault fault, SymbolicPath path, Constraints condition) {
        this(fault, path, List.of(condition));
    }

    /** The federation holds the valuations of the last zone that meet the fault. It is empty if they are unknown. */
    public PathFault(ModelFault fault, SymbolicPath path, Federation where) {
        this(
                fault,
                path,
                where.isEmpty()
                        ? List.of(new Constraints())
                        : where.zones().stream().map(MinimalConstraints::of).toList());
    }

    private PathFault(ModelFault fault, SymbolicPath path, List<Constraints> conditions) {
        super(fault.getMessage(), fault, false, false);
        this.path = path;
        this.conditions = conditions;
    }

    /** Runs some work on the last state of a path, and returns its fault, with the condition supplied after it. */
    public static Optional<PathFault> atEndOf(
            SymbolicPath path, TransitionSystem.Sink work, Supplier<Constraints> condition) {
        try {
            if (!path.isEmpty()) {
                work.accept(path.last().discrete(), path.last().zone());
            }
            return Optional.empty();
        } catch (ModelFault fault) {
            return Optional.of(new PathFault(fault, path, condition.get()));
        }
    }

    /** The same fault, with a prefix put before its path. */
    public PathFault after(SymbolicPath prefix) {
        return new PathFault((ModelFault) requireNonNull(getCause()), prefix.plus(path), conditions);
    }

    public SymbolicPath path() {
        return path;
    }

    /** The clocks must satisfy one of these at the end of the path. */
    public List<Constraints> conditions() {
        return conditions;
    }
}
