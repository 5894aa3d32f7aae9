package org.dcdd.model;

import java.util.List;
import org.dcdd.model.source.Diagnostic;

/**
 * A question about a network, with the text that the user wrote.
 *
 * @param comment empty unless it is a {@link StoredQuery}, as is the place
 */
public record Query(String text, Property property, String comment, String place) {
    public Query(String text, Property property) {
        this(text, property, "", "");
    }

    public Query with(Property other) {
        return new Query(text, other, comment, place);
    }

    /** All the conditions that the query evaluates. */
    public List<Condition> conditions() {
        if (property instanceof Reach reach) {
            return List.of(reach.target());
        } else if (property instanceof ExistsAlways persist) {
            return List.of(persist.kept());
        } else if (property instanceof LeadsTo leadsTo) {
            return List.of(leadsTo.premise(), leadsTo.goal());
        } else if (property instanceof Measure measure) {
            return List.of(measure.filter());
        }
        return List.of();
    }

    /** Whether it speaks of whole runs, and not of the states that they reach. */
    public boolean isLiveness() {
        return property instanceof ExistsAlways || property instanceof LeadsTo;
    }

    /** What is asked. */
    public sealed interface Property {}

    /** {@code E<> target}. Negated, it is {@code A[] not target}. */
    public record Reach(Condition target, boolean negated) implements Property {}

    /** {@code E[] kept}. Negated, it is {@code A<> not kept}. */
    public record ExistsAlways(Condition kept, boolean negated) implements Property {}

    /** {@code premise --> goal}. */
    public record LeadsTo(Condition premise, Condition goal) implements Property {}

    /** The values that some subjects take in the reachable states that satisfy a filter. */
    public record Measure(Extent extent, Condition filter, List<Subject> subjects) implements Property {}

    /** A kind of query that exact checking does not answer. */
    public record Unsupported(String reason) implements Property {}

    /** A stored query that cannot be read. It must not keep the others from running. */
    public record Faulty(List<Diagnostic> faults) implements Property {}

    /** What is wanted of a subject's values. */
    public enum Extent {
        SUP,
        INF,
        BOUNDS
    }

    /** The sum of a clock and an integer. The clock of a mere integer is {@link Lvalue#ZERO_CLOCK}. */
    public record Subject(String text, Lvalue clock, Expr value) {}
}
