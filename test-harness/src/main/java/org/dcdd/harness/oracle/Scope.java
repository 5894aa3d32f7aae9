package org.dcdd.harness.oracle;

import org.jspecify.annotations.Nullable;

/** The names that a term can use, as a linked list from the innermost. */
record Scope(String name, Value value, @Nullable Scope outer) {
    static final Scope EMPTY = new Scope("", Value.IGNORED, null);

    Scope with(String newName, Value newValue) {
        return new Scope(newName, newValue, this);
    }

    Value find(String wanted) {
        for (Scope scope = this; scope != null; scope = scope.outer) {
            if (scope.name.equals(wanted)) {
                return scope.value;
            }
        }
        throw new IllegalArgumentException("unknown name " + wanted);
    }
}
