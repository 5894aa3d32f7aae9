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
 * Evaluates the indices, choices and calls in a value's lvalues only once. The lvalues for its cells, clocks and
 * channels have the same structure, so the first saves each result in a temporary and the others read those in order.
 */
final class SharedIndices {
    private final Supplier<Expr.Read> newTemporary;
    private final List<Expr.Read> temporaries = new ArrayList<>();
    private boolean first = true;
    private int next;

    private SharedIndices(Supplier<Expr.Read> newTemporary) {
        this.newTemporary = newTemporary;
    }

    /** The same value, whose lvalues must now be evaluated in the order of their address spaces. */
    static Value.Stored evaluatedOnce(Value.Stored value, Supplier<Expr.Read> newTemporary) {
        if (value.lvalues().size() < 2 || !EvaluationEffects.hasEffects(value.addressCode())) {
            return value;
        }
        SharedIndices shared = new SharedIndices(newTemporary);
        Map<Type.Space, Lvalue> lvalues = new EnumMap<>(value.lvalues());
        for (Map.Entry<Type.Space, Lvalue> entry : lvalues.entrySet()) {
            entry.setValue(shared.lvalue(entry.getValue()));
            shared.first = false;
            shared.next = 0;
        }
        return new Value.Stored(value.name(), value.type(), lvalues, value.owner(), value.readOnly());
    }

    private Lvalue lvalue(Lvalue lvalue) {
        Expr origin = lvalue.origin() == null ? null : origin(lvalue.origin());
        return new Lvalue(lvalue.name(), lvalue.storage(), origin, lvalue.base(), lvalue.subscriptsWith(this::once));
    }

    /** Rewrites an origin made by {@link IndirectReferences}. A reference parameter's cell is read unchanged. */
    private Expr origin(Expr origin) {
        if (origin instanceof Expr.Address address) {
            return new Expr.Address(lvalue(address.lvalue()), address.span(), address.writable());
        }
        if (origin instanceof Expr.Conditional choice) {
            return new Expr.Conditional(once(choice.condition()), origin(choice.then()), origin(choice.otherwise()));
        }
        if (origin instanceof Expr.Sequence prepared) {
            return new Expr.Sequence(List.of(once(prepared.parts().get(0)), origin(prepared.last())));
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
