package org.dcdd.model.resolve;

import static org.dcdd.model.EvaluationEffects.forEffect;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.dcdd.model.CodeWalker;
import org.dcdd.model.EvaluationEffects;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Range;
import org.dcdd.model.source.InputException;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.RecordLayout;
import org.dcdd.model.typed.Type;

/** Resolves names, array elements, record fields and members of processes. */
record SelectorResolver(TermResolver resolver) {
    static final String NO_PRICES = "priced models are not supported";

    Value name(Term.Name name) {
        Scope.Entry entry = resolver.scope().lookUp(name.text());
        if (entry == null) {
            // UPPAAL CORA predeclares this name.
            String cause = name.text().equals("cost")
                    ? "unknown name 'cost'; " + NO_PRICES
                    : resolver.context().suggestions().unknown("name", name.text(), resolver.scope()::names);
            throw name.fault(cause).as(InputException.Kind.DEFINITE);
        }
        resolver.context().noteUse(entry.declaration());
        return used(entry.value(), name);
    }

    private Value used(Value value, Term.Name name) {
        if (value instanceof Value.Broken) {
            throw new InputException(List.of());
        }
        if (value instanceof Value.Ambiguous ambiguous) {
            resolver.context().warn(name.position(), ambiguous.warning());
            return used(ambiguous.winner(), name);
        }
        if (value instanceof Value.Unusable unusable) {
            throw name.fault("'" + name.text() + "' is " + unusable.description() + ", which cannot be used here");
        }
        if (value instanceof Value.Stored stored) {
            resolver.effects().read(stored.owner());
        }
        if (value instanceof Value.Data data && !(data.expression() instanceof Expr.Constant)) {
            // The name is a location, or a label that stands for all the locations that have it.
            resolver.effects().read(Value.Owner.STATE);
            CodeWalker.shallow(part -> resolver.countTerms(1, name)).through(data.expression());
        }
        return value;
    }

    Value element(Term.Index term) {
        Value array = resolver.value(term.array());
        if (!(array instanceof Value.Stored stored && stored.type() instanceof Type.Array type)) {
            throw TermResolver.wrongKind(term.array(), "an array", array);
        }
        Value index = resolver.value(term.index());
        Type inner = type.element();
        if (stored.lvalues().isEmpty() && index.isInexact()) {
            return part(stored, inner, (space, lvalue) -> lvalue)
                    .reachedBy(() -> forEffect(stored.addressCode(), resolver.effect(index, term.index())));
        }
        Expr at = resolver.integerOf(type.index(), index, term.index());
        resolver.context().countName(stored.name(), term.position());
        Range indices = type.index().range();
        Value.Stored element = part(stored, inner, (space, lvalue) -> lvalue.indexed(at, indices, inner.size(space)))
                .reachedBy(() -> forEffect(stored.addressCode(), checked(at, type.index(), stored.name(), term)));
        return at instanceof Expr.Constant known && indices.contains(known.value())
                ? withConstants(element, stored, () -> (known.value() - indices.min()) * (int) inner.leafCount())
                : element;
    }

    /** Checks an index into an array without storage, by assigning it to a cell with the range of the indices. */
    private Expr checked(Expr index, Type.Int indices, String array, Term term) {
        if (EvaluationEffects.staysWithin(index, indices.range())) {
            return index;
        }
        return Expr.assign(
                resolver.local("the index of " + array, indices, term).cell(), index);
    }

    /** Gives an element or a field its slice of the whole's constant values. An inexact leaf becomes its value. */
    private static Value withConstants(Value.Stored part, Value.Stored whole, IntSupplier firstLeaf) {
        if (whole.constants().isEmpty()) {
            return part;
        }
        int first = firstLeaf.getAsInt();
        return part.type() instanceof Type.Inexact
                ? whole.constants().get(first)
                : part.withConstants(whole.constants()
                        .subList(first, first + (int) part.type().leafCount()));
    }

    static Value.Stored part(Value.Stored whole, Type type, BiFunction<Type.Space, Lvalue, Lvalue> step) {
        Map<Type.Space, Lvalue> lvalues = new EnumMap<>(Type.Space.class);
        whole.lvalues().forEach((space, lvalue) -> {
            if (type.size(space) > 0) {
                lvalues.put(space, step.apply(space, lvalue));
            }
        });
        String name = lvalues.values().stream().map(Lvalue::name).findFirst().orElse(whole.name());
        return new Value.Stored(name, type, lvalues, whole.owner(), whole.readOnly());
    }

    Value member(Term.Member term) {
        Value owner = resolver.value(term.owner());
        Term.Name name = term.name();
        if (owner instanceof Value.Instance process) {
            Value value = process.scope().own(name.text());
            if (value == null) {
                String prefix = process.name() + ".";
                Supplier<List<String>> known = () ->
                        process.scope().ownNames().stream().map(prefix::concat).toList();
                throw name.fault(resolver.context().suggestions().unknown("name", prefix + name.text(), known));
            }
            return used(value, name);
        }
        if (owner instanceof Value.Stored stored && stored.type() instanceof Type.Struct struct) {
            RecordLayout layout = struct.layout();
            int field = layout.numberOf(name, resolver.context().suggestions());
            resolver.context().countName(stored.name(), term.position());
            BiFunction<Type.Space, Lvalue, Lvalue> toField =
                    (space, lvalue) -> lvalue.shifted(lvalue.name() + "." + name.text(), layout.offset(field, space));
            Value.Stored part = part(stored, layout.typeOf(field), toField).reachedBy(stored::addressCode);
            return withConstants(part, stored, () -> layout.leavesBefore(field));
        }
        throw TermResolver.wrongKind(term.owner(), "a record or a process", owner);
    }

    Value rate(Term.Rate term) {
        Value value = resolver.value(term.clock());
        if (resolver.role() != TermResolver.Role.INVARIANT) {
            throw term.fault("only an invariant can give a clock a rate");
        }
        Lvalue clock = value.asClock();
        if (clock == null && !value.isInexact()) {
            throw TermResolver.mismatch(term.clock(), "a clock", value);
        }
        return new Value.RateOf(clock);
    }
}
