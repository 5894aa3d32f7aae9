package org.dcdd.model.resolve;

import java.util.Set;
import org.dcdd.model.Range;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.source.Position;
import org.dcdd.model.syntax.Declaration;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.syntax.TypeTerm;
import org.dcdd.model.typed.RecordLayout;
import org.dcdd.model.typed.Type;

/** Resolves types, whose sizes and ranges must be known on loading. */
public record TypeResolver(TermResolver resolver) {
    /** A record's layout takes as much memory as this many terms. */
    private static final int TERMS_OF_A_RECORD = 50;

    /** The type of a declared name, with its array sizes. */
    Value.TypeName of(Declaration.Variable variable) {
        Value.TypeName base = resolve(variable.type());
        Type type = base.type();
        if (type instanceof Type.Nothing) {
            throw variable.type().position().fault("only a function can be void");
        }
        for (int dimension = variable.sizes().size() - 1; dimension >= 0; dimension--) {
            Term size = variable.sizes().get(dimension);
            Type.Int index = index(size);
            type = array(index, type, size.position());
        }
        return new Value.TypeName(type, base.constant(), base.meta());
    }

    /** @throws InputException if the array is too large or nested too deeply */
    public static Type array(Type.Int index, Type element, Position position) {
        Type array = new Type.Array(index, element);
        LoadingLimit.ARRAY_ELEMENTS.check(array.leafCount(), position);
        LoadingLimit.TYPE_NESTING.check(array.depth(), position);
        return array;
    }

    private Type.Int index(Term size) {
        Value value = resolver.constantOnly(size, "an array's size", () -> resolver.value(size));
        if (value instanceof Value.TypeName name) {
            return enumerable(name.type(), size.position());
        }
        return Type.Int.bounded(firstValues(resolver.evaluate(resolver.integer(value, size), size), size.position()));
    }

    /** The range of the indices for a size. */
    public static Range firstValues(int count, Position position) {
        if (count < 1) {
            throw position.fault("a size must be at least 1, but this is " + count);
        }
        return new Range(0, count - 1);
    }

    Type.Int enumerable(TypeTerm term) {
        return enumerable(resolve(term).type(), term.position());
    }

    private static Type.Int enumerable(Type type, Position position) {
        if (type instanceof Type.Int integer && !integer.range().equals(Range.ALL) && !integer.equals(Type.Int.TEXT)) {
            return integer;
        }
        throw position.fault("a bounded integer type or a scalar set is needed here");
    }

    Value.TypeName resolve(TypeTerm term) {
        resolver.context().countTerms(1, term.position());
        Value.TypeName base = base(term);
        Set<TypeTerm.Prefix> prefixes = term.prefixes();
        Type type = base.type();
        boolean constant = base.constant() || prefixes.contains(TypeTerm.Prefix.CONST);
        boolean urgent = prefixes.contains(TypeTerm.Prefix.URGENT);
        boolean broadcast = prefixes.contains(TypeTerm.Prefix.BROADCAST);
        if (urgent || broadcast) {
            if (!(type instanceof Type.Chan channel)) {
                throw term.position().fault("only a channel can be urgent or broadcast");
            }
            type = new Type.Chan(urgent || channel.urgent(), broadcast || channel.broadcast());
        }
        if (prefixes.contains(TypeTerm.Prefix.HYBRID)) {
            if (!(type instanceof Type.Clock)) {
                throw term.position().fault("only a clock can be hybrid");
            }
            type = Type.Inexact.HYBRID_CLOCK;
        }
        return new Value.TypeName(
                constant ? asConstant(type) : type, constant, base.meta() || prefixes.contains(TypeTerm.Prefix.META));
    }

    private static Type asConstant(Type type) {
        return type.equals(Type.Int.PLAIN) ? Type.Int.ANY : type.equals(Type.Inexact.STRING) ? Type.Int.TEXT : type;
    }

    private Value.TypeName base(TypeTerm term) {
        if (term.base() instanceof TypeTerm.Named named) {
            Value value = resolver.value(named.name());
            if (value instanceof Value.TypeName name) {
                return name;
            }
            throw TermResolver.mismatch(named.name(), "a type", value);
        }
        return new Value.TypeName(unnamed(term), false, false);
    }

    private Type unnamed(TypeTerm term) {
        if (term.base() instanceof TypeTerm.Bounded bounded) {
            Range range =
                    new Range(resolver.constant(bounded.min(), "a range"), resolver.constant(bounded.max(), "a range"));
            if (range.isEmpty()) {
                throw term.position().fault("the range " + range + " is empty");
            }
            return Type.Int.bounded(range);
        }
        if (term.base() instanceof TypeTerm.Scalar scalar) {
            int size = resolver.constant(scalar.size(), "the size of a scalar set");
            return new Type.Int(firstValues(size, scalar.size().position()), Type.Int.Kind.BOUNDED, term.position());
        }
        if (term.base() instanceof TypeTerm.Struct struct) {
            resolver.context().countTerms(TERMS_OF_A_RECORD, term.position());
            Scope names = new Scope();
            struct.fields().forEach(field -> names.declare(field.name(), new Value.Broken()));
            Type type = new Type.Struct(new RecordLayout(struct.fields().stream()
                    .map(field -> new Type.Field(field.name().text(), of(field).type()))
                    .toList()));
            LoadingLimit.RECORD_PARTS.check(type.leafCount(), term.position());
            LoadingLimit.TYPE_NESTING.check(type.depth(), term.position());
            return type;
        }
        return switch ((TypeTerm.Keyword) term.base()) {
            case INT -> Type.Int.PLAIN;
            case BOOL -> Type.Int.BOOL;
            case CLOCK -> new Type.Clock();
            case CHAN -> new Type.Chan(false, false);
            case VOID -> new Type.Nothing();
        };
    }
}
