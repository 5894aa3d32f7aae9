package org.dcdd.model.typed;

import java.util.List;
import java.util.Map;
import org.dcdd.model.Lvalue;
import org.dcdd.model.source.Position;
import org.dcdd.model.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * A name that is declared globally or in a process. Its position identifies it there.
 *
 * @param type for a function, the result type; for a template, {@link Type.Nothing}
 * @param lvalues the first integer, clock and channel that the name stands for, as far as it has any
 * @param values for a scalar constant, and for an initialised name that holds doubles, the initial value of each leaf
 *     of its type; NaN if that is not a number known on loading. Otherwise empty.
 * @param target for a reference parameter, the variable that it is bound to
 */
public record Symbol(
        String name,
        Position position,
        Kind kind,
        Type type,
        Map<Type.Space, Lvalue> lvalues,
        List<Double> values,
        @Nullable RealExpr target) {
    /** What a name denotes. A template's value parameter is a variable or a constant. */
    public enum Kind {
        VARIABLE,
        CONSTANT,
        REFERENCE,
        TYPE,
        FUNCTION,
        TEMPLATE
    }

    /** A name without storage. */
    public static Symbol of(Term.Name name, Kind kind, Type type) {
        return new Symbol(name.text(), name.position(), kind, type, Map.of(), List.of(), null);
    }
}
