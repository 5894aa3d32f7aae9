package org.dcdd.model.syntax;

import java.util.List;
import java.util.Set;
import org.dcdd.model.source.Position;

/** A type as it was written, without the array sizes that follow a declared name. */
public record TypeTerm(Position position, Set<Prefix> prefixes, Base base) {
    /** The words that may stand before a type. */
    public enum Prefix {
        CONST,
        META,
        URGENT,
        BROADCAST,
        HYBRID
    }

    /** The type proper. */
    public sealed interface Base {}

    /** A type that one keyword names. */
    public enum Keyword implements Base {
        INT,
        BOOL,
        CLOCK,
        CHAN,
        VOID
    }

    /** {@code int[min, max]}. */
    public record Bounded(Term min, Term max) implements Base {}

    /** {@code scalar[size]}. */
    public record Scalar(Term size) implements Base {}

    /** A record. */
    public record Struct(List<Declaration.Variable> fields) implements Base {}

    /** A name from a {@code typedef}. */
    public record Named(Term.Name name) implements Base {}
}
