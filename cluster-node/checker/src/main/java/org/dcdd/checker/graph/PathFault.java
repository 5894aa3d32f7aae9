package org.dcdd.checker.graph;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.Supplier;
import org.dcdd.model.ModelFault;
import org.dcdd.zone.Constraints;

/** A fault of the model, with the symbolic path that leads to it. */
public final class PathFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient SymbolicPath path;
    private final transient Constraints condition;

    /** @param condition what the clocks must satisfy at the end of the path */
    public PathFault(ModelFault fault, SymbolicPath path, Constraints condition) {
        super(fault.getMessage(), fault, false, false);
        this.path = path;
        this.condition = condition;
    }

    /**
     * The fault, if any, that some work meets in the last state of a path.
     *
     * @param condition tells afterwards where in the zone
     */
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

    /** The same fault, on a path that has this beginning. */
    public PathFault after(SymbolicPath prefix) {
        return new PathFault((ModelFault) requireNonNull(getCause()), prefix.plus(path), condition);
    }

    public SymbolicPath path() {
        return path;
    }

    public Constraints condition() {
        return condition;
    }
}
