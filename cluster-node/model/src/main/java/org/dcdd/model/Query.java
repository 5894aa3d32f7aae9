package org.dcdd.model;

import java.util.List;
import org.dcdd.model.source.Diagnostic;

/**
 * A question about a network, with the text that the user wrote.
 *
 * @param comment the comment of a {@link StoredQuery}, or else empty
 * @param place the place of a {@link StoredQuery}, or else empty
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
        return property.conditions();
    }

    /** The expressions whose values the query asks for. */
    public List<Subject> subjects() {
        return property instanceof Measure measure ? measure.subjects() : List.of();
    }

    /** The faults of a stored query that cannot be read. */
    public List<Diagnostic> faults() {
        return property instanceof Faulty faulty ? faulty.faults() : List.of();
    }

    /** Whether the query is about whole runs, and not about reachable states. */
    public boolean isLiveness() {
        return property instanceof ExistsAlways || property instanceof LeadsTo;
    }

    /** Calls the visitor's method for this query's kind. */
    public <R> R accept(Visitor<R> visitor) {
        return property.accept(visitor);
    }

    /**
     * One method for each kind of query. None has a default, so a new kind does not compile until every engine answers
     * or declines it.
     */
    public interface Visitor<R> {
        R reach(Reach reach);

        R existsAlways(ExistsAlways existsAlways);

        R leadsTo(LeadsTo leadsTo);

        R measure(Measure measure);
    }

    /** The checked form of a query. */
    public sealed interface Property {
        List<Condition> conditions();

        <R> R accept(Visitor<R> visitor);
    }

    /** {@code E<> target}. Negated, it is {@code A[] not target}. */
    public record Reach(Condition target, boolean negated) implements Property {
        @Override
        public List<Condition> conditions() {
            return List.of(target);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.reach(this);
        }
    }

    /** {@code E[] kept}. Negated, it is {@code A<> not kept}. */
    public record ExistsAlways(Condition kept, boolean negated) implements Property {
        @Override
        public List<Condition> conditions() {
            return List.of(kept);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.existsAlways(this);
        }
    }

    /** {@code premise --> goal}. */
    public record LeadsTo(Condition premise, Condition goal) implements Property {
        @Override
        public List<Condition> conditions() {
            return List.of(premise, goal);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.leadsTo(this);
        }
    }

    /** The values that some subjects take in the reachable states that satisfy a filter. */
    public record Measure(Extent extent, Condition filter, List<Subject> subjects) implements Property {
        @Override
        public List<Condition> conditions() {
            return List.of(filter);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.measure(this);
        }
    }

    /** A query that gets its result when it is read. It is never given to an engine, and so has no visitor method. */
    public sealed interface Rejected extends Property {
        @Override
        default List<Condition> conditions() {
            return List.of();
        }

        @Override
        default <R> R accept(Visitor<R> visitor) {
            throw new IllegalStateException("a rejected query has been given to an engine");
        }
    }

    /** A kind of query that exact checking does not answer. */
    public record Unsupported(String reason) implements Rejected {}

    /** A stored query that cannot be read. It must not keep the others from running. */
    public record Faulty(List<Diagnostic> faults) implements Rejected {}

    /** Which summary of a subject's values a query asks for. */
    public enum Extent {
        SUP,
        INF,
        BOUNDS
    }

    /** The sum of a clock and an integer. The clock of a mere integer is {@link Lvalue#ZERO_CLOCK}. */
    public record Subject(String text, Lvalue clock, Expr value) {}
}
