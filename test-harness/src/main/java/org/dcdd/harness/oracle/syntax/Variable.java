package org.dcdd.harness.oracle.syntax;

import org.jspecify.annotations.Nullable;

/** The declaration of a variable, a parameter, a field, or a name that runs through a range. */
public record Variable(
        String name, Type type, Kind kind, @Nullable Term initialiser) {
    /** The qualifier of a declaration. */
    public enum Kind {
        PLAIN,
        CONSTANT,
        META,
        REFERENCE
    }

    public Variable(String name, Type type) {
        this(name, type, Kind.PLAIN, null);
    }

    public Variable with(Term newInitialiser) {
        return new Variable(name, type, kind, newInitialiser);
    }

    public Term term() {
        return new Term.Name(name);
    }
}
