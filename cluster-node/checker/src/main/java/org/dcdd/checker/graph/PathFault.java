package org.dcdd.checker.graph;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.dcdd.model.ModelFault;
import org.dcdd.zone.Constraints;

/** A fault of the model, with the symbolic path that leads to it. */
public final class PathFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Step> path;
    private final transient Constraints condition;

    /** @param condition what the clocks must satisfy at the end of the path */
    public PathFault(ModelFault fault, List<Step> path, Constraints condition) {
        super(fault.getMessage(), fault, false, false);
        this.path = path;
        this.condition = condition;
    }

    /** The same fault, on a path that has this beginning. */
    public PathFault after(List<Step> prefix) {
        return new PathFault(
                (ModelFault) requireNonNull(getCause()),
                Stream.concat(prefix.stream(), path.stream()).toList(),
                condition);
    }

    public List<Step> path() {
        return path;
    }

    public Constraints condition() {
        return condition;
    }
}
