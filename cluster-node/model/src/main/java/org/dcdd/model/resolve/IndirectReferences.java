package org.dcdd.model.resolve;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.dcdd.model.EvaluationEffects;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.typed.Type;

/** Describes variables and their parts whose address is known only at run time, such as reference parameters. */
final class IndirectReferences {
    private IndirectReferences() {}

    static Expr address(Value.Stored stored, Type.Space space, boolean writable) {
        return new Expr.Address(stored.lvalue(space), stored.type().size(space), writable);
    }

    /** A stored value whose address in each space is computed by {@code origin}. */
    static Value.Stored through(
            String name, Type type, Value.Owner owner, boolean readOnly, Function<Type.Space, Expr> origin) {
        Map<Type.Space, Lvalue> lvalues = new EnumMap<>(Type.Space.class);
        for (Type.Space space : Type.Space.values()) {
            if (type.size(space) > 0) {
                Lvalue.Storage storage = switch (space) {
                    case CELLS -> Lvalue.Storage.REFERENCED;
                    case CLOCKS -> Lvalue.Storage.CLOCK;
                    case CHANNELS -> Lvalue.Storage.CHANNEL;
                };
                lvalues.put(space, new Lvalue(name, storage, origin.apply(space), 0, List.of()));
            }
        }
        return new Value.Stored(name, type, lvalues, owner, readOnly);
    }

    /** A run-time choice between two values of the same shape. The caller must record a write to both. */
    static Value.Stored either(Expr condition, Value.Stored then, Value.Stored otherwise, boolean writable) {
        if (condition instanceof Expr.Constant constant) {
            return constant.value() != 0 ? then : otherwise;
        }
        Function<Type.Space, Expr> origin = space ->
                Expr.conditional(condition, address(then, space, writable), address(otherwise, space, writable));
        return through(then.name(), then.type(), then.owner(), !writable, origin)
                .reachedBy(() -> EvaluationEffects.forEffectIf(condition, then.addressCode(), otherwise.addressCode()));
    }

    /** A value whose address is valid only after some code has run, such as the record that a function returns. */
    static Value.Stored after(Expr preparation, Value.Stored stored, boolean writable) {
        Function<Type.Space, Expr> origin =
                space -> new Expr.Sequence(List.of(preparation, address(stored, space, writable)));
        return through(stored.name(), stored.type(), stored.owner(), !writable, origin)
                .reachedBy(() -> EvaluationEffects.forEffect(preparation, stored.addressCode()));
    }
}
