package org.dcdd.model.resolve;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.dcdd.model.EvaluationEffects;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.typed.Type;

/**
 * Makes the places of one value evaluate their indices, choices and calls once between them. All those places are
 * reached in the same steps, so the first can leave each result in a temporary, from which the others read it in turn.
 */
final class SharedIndices {
    private final Supplier<Expr.Read> newTemporary;
    private final List<Expr.Read> temporaries = new ArrayList<>();
    private boolean first = true;
    private int next;

    private SharedIndices(Supplier<Expr.Read> newTemporary) {
        this.newTemporary = newTemporary;
    }

    /** The same value, whose places must be evaluated in the order of the spaces. */
    static Value.Stored evaluatedOnce(Value.Stored value, Supplier<Expr.Read> newTemporary) {
        if (value.places().size() < 2 || !EvaluationEffects.hasEffects(value.located())) {
            return value;
        }
        SharedIndices shared = new SharedIndices(newTemporary);
        Map<Type.Space, Lvalue> places = new EnumMap<>(value.places());
        for (Map.Entry<Type.Space, Lvalue> entry : places.entrySet()) {
            entry.setValue(shared.place(entry.getValue()));
            shared.first = false;
            shared.next = 0;
        }
        return new Value.Stored(value.name(), value.type(), places, value.owner(), value.readOnly());
    }

    private Lvalue place(Lvalue place) {
        Expr origin = place.origin() == null ? null : origin(place.origin());
        List<Lvalue.Subscript> subscripts = new ArrayList<>();
        for (Lvalue.Subscript subscript : place.subscripts()) {
            subscripts.add(new Lvalue.Subscript(once(subscript.index()), subscript.indices(), subscript.stride()));
        }
        return new Lvalue(place.name(), place.storage(), origin, place.base(), subscripts);
    }

    /** Covers the origins that {@link IndirectReferences} makes. A reference parameter's own cell is read as it is. */
    private Expr origin(Expr origin) {
        if (origin instanceof Expr.Address address) {
            return new Expr.Address(place(address.place()), address.span(), address.writable());
        }
        if (origin instanceof Expr.Conditional choice) {
            return new Expr.Conditional(once(choice.condition()), origin(choice.then()), origin(choice.otherwise()));
        }
        if (origin instanceof Expr.Sequence prepared) {
            return new Expr.Sequence(List.of(
                    once(prepared.parts().get(0)), origin(prepared.parts().get(1))));
        }
        return origin;
    }

    private Expr once(Expr integer) {
        if (!first) {
            return temporaries.get(next++);
        }
        Expr.Read temporary = newTemporary.get();
        temporaries.add(temporary);
        return Expr.assign(temporary, integer);
    }
}
