package org.dcdd.model.resolve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Network;
import org.dcdd.model.Range;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.RecordLayout;
import org.dcdd.model.typed.Type;

/** Flattens an initialiser into one value for each leaf of its variable's type. */
record InitialiserResolver(TermResolver resolver) {
    private static final Range CLOCK_VALUES = new Range(0, Network.MAX_INITIAL_CLOCK);

    /** The value of one leaf, which is an integer for a cell and for a clock. */
    private record Leaf(Type type, Value value, Term term) {}

    private List<Leaf> leaves(Type type, Term term) {
        if (term instanceof Term.Braces braces) {
            if (type instanceof Type.Array array) {
                return elements(array, braces);
            }
            if (type instanceof Type.Struct struct) {
                return fields(struct.layout(), braces);
            }
        }
        int writesBefore = resolver.effects().writes();
        long termsBefore = resolver.context().termsSoFar();
        Value value = resolver.value(term);
        if (!(type instanceof Type.Array || type instanceof Type.Struct)) {
            return List.of(leaf(type, value, term));
        }
        if (!(value instanceof Value.Stored source) || !type.hasShapeOf(source.type())) {
            throw TermResolver.mismatch(term, type.describe() + " of the same shape", value);
        }
        if (resolver.effects().writes() > writesBefore) {
            throw term.fault("an array or a record inside braces must be free of side effects");
        }
        // The code for the source's address is repeated for each cell.
        long termsOfSource = resolver.context().termsSoFar() - termsBefore;
        resolver.countTerms(termsOfSource * type.leafCount(), term);
        return copied(type, source, term);
    }

    private Leaf leaf(Type type, Value value, Term term) {
        if (type instanceof Type.Int integer) {
            return new Leaf(
                    type, new Value.Data(new AssignmentResolver(resolver).converted(integer, value, term)), term);
        }
        if (type instanceof Type.Inexact) {
            Double number = RealArithmetic.numberOf(resolver, value);
            boolean isText = value instanceof Value.Data data
                    && data.type().equals(Type.Int.TEXT)
                    && data.expression() instanceof Expr.Constant;
            Value kept = number != null
                    ? new Value.Real(number)
                    : isText ? value : resolver.inexact(type.describe(), List.of(value), term);
            return new Leaf(type, kept, term);
        }
        Value start = value.asIntegerIfWhole();
        if (type instanceof Type.Chan) {
            throw term.fault("a channel has no value");
        } else if (resolver.asData(start) == null) {
            throw term.fault("a clock that starts at anything but a whole number cannot be checked exactly");
        }
        return new Leaf(type, new Value.Data(resolver.integer(start, term)), term);
    }

    private List<Leaf> copied(Type type, Value.Stored source, Term term) {
        List<Leaf> leaves = new ArrayList<>();
        int[] cell = {0};
        type.forEachLeaf("", part -> {
            Value value = source.constants().isEmpty()
                    ? new Value.Inexact(part.type().describe())
                    : source.constants().get(leaves.size());
            if (part.type() instanceof Type.Int integer) {
                int offset = cell[0]++;
                Type.Int read = new Type.Int(source.type().rangeOf(offset), integer.kind(), integer.scalarSet());
                value = requireNonNull(resolver.asData(
                        SelectorResolver.part(source, read, (space, lvalue) -> lvalue.shifted(lvalue.name(), offset))));
                leaves.add(new Leaf(integer, value, term));
            } else {
                leaves.add(leaf(part.type(), value, term));
            }
        });
        return leaves;
    }

    private List<Leaf> elements(Type.Array array, Term.Braces braces) {
        long length = array.index().range().size();
        if (braces.fields().size() != length) {
            throw braces.fault("the array has " + length + " elements, but its initialiser has "
                    + braces.fields().size());
        }
        List<Leaf> leaves = new ArrayList<>();
        for (Term.Field field : braces.fields()) {
            if (field.name() != null) {
                throw field.name().fault("the elements of an array have no names");
            }
            leaves.addAll(leaves(array.element(), field.value()));
        }
        return leaves;
    }

    private List<Leaf> fields(RecordLayout layout, Term.Braces braces) {
        int count = layout.fields().size();
        Map<Integer, Term> given = new TreeMap<>();
        int next = 0;
        for (Term.Field field : braces.fields()) {
            Term.Name name = field.name();
            int index = name == null
                    ? next
                    : layout.numberOf(name, resolver.context().suggestions());
            if (index >= count || given.put(index, field.value()) != null) {
                throw field.value().fault("this value has no field left to go to");
            }
            next = index + 1;
        }
        if (given.size() < count) {
            throw braces.fault("the record has " + count + " fields, but its initialiser has " + given.size());
        }
        List<Leaf> leaves = new ArrayList<>();
        given.forEach((index, term) -> leaves.addAll(leaves(layout.typeOf(index), term)));
        return leaves;
    }

    /** The code that gives a local variable the values in braces, in their order. */
    List<Expr> stores(Value.Stored local, Term braces) {
        List<Expr> stores = new ArrayList<>();
        int cell = 0;
        for (Leaf leaf : leaves(local.type(), braces)) {
            stores.add(
                    leaf.type() instanceof Type.Int
                            ? store(local, cell++, ((Value.Data) leaf.value()).expression())
                            : resolver.effect(leaf.value(), leaf.term()));
        }
        return stores;
    }

    static Expr store(Value.Stored local, int cell, Expr value) {
        Lvalue lvalue = local.lvalue(Type.Space.CELLS).shifted(local.name(), cell);
        return Expr.assign(new Expr.Read(lvalue, local.type().rangeOf(cell)), value);
    }

    /** Evaluates an initialiser that must be constant, and checks its values against their ranges. */
    InitialValues constants(String name, Type type, Term term) {
        List<Leaf> leaves = resolver.constantOnly(term, "the value of '" + name + "'", () -> leaves(type, term));
        IntStream.Builder cells = IntStream.builder();
        IntStream.Builder clocks = IntStream.builder();
        for (Leaf leaf : leaves) {
            if (leaf.type() instanceof Type.Int integer) {
                cells.add(within(integer.range(), leaf, name, term));
            } else if (leaf.type() instanceof Type.Clock) {
                clocks.add(within(CLOCK_VALUES, leaf, name, term));
            }
        }
        boolean hasInexact = leaves.stream().anyMatch(leaf -> leaf.type() instanceof Type.Inexact);
        List<Value> values = hasInexact ? leaves.stream().map(Leaf::value).toList() : List.of();
        return new InitialValues(cells.build().toArray(), clocks.build().toArray(), values);
    }

    private int within(Range range, Leaf leaf, String name, Term term) {
        int value = resolver.evaluate(((Value.Data) leaf.value()).expression(), term);
        if (!range.contains(value)) {
            throw term.fault("the value " + value + " is outside the range " + range + " of '" + name + "'");
        }
        return value;
    }
}
