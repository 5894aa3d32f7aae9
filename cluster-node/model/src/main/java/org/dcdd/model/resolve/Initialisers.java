package org.dcdd.model.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dcdd.model.Expr;
import org.dcdd.model.Place;
import org.dcdd.model.Range;
import org.dcdd.model.syntax.Term;

/** Flattens an initialiser into one expression for each cell of its variable. */
record Initialisers(Resolver resolver) {
    List<Expr> cells(Type type, Term term) {
        if (term instanceof Term.Braces braces) {
            if (type instanceof Type.Array array) {
                return elements(array, braces);
            }
            if (type instanceof Type.Struct struct) {
                return fields(struct.layout(), braces);
            }
        }
        int writesBefore = resolver.effects().writes();
        long termsBefore = resolver.builder().termsSoFar();
        Value value = resolver.value(term);
        if (type instanceof Type.Int integer) {
            return List.of(new Assignments(resolver).converted(integer, value, term));
        }
        if (type instanceof Type.Inexact) {
            return List.of();
        }
        if (type instanceof Type.Clock && value.equals(new Value.Data(Expr.FALSE))) {
            return List.of();
        }
        if (type instanceof Type.Clock || type instanceof Type.Chan) {
            throw term.position()
                    .fault(
                            type instanceof Type.Clock
                                    ? "a clock that starts at anything but the integer 0 cannot be checked exactly"
                                    : "a channel has no value");
        }
        if (!(value instanceof Value.Stored source) || !type.hasShapeOf(source.type())) {
            throw Resolver.mismatch(term, type.describe() + " of the same shape", value);
        }
        if (resolver.effects().writes() > writesBefore) {
            throw term.position().fault("an array or a record inside braces must be free of side effects");
        }
        // Each cell has its own copy of the way to the source.
        long termsOfSource = resolver.builder().termsSoFar() - termsBefore;
        resolver.builder().countTerms(termsOfSource * source.type().size(Type.Space.CELLS), term.position());
        List<Expr> cells = new ArrayList<>();
        for (Range range : source.type().ranges()) {
            Place place = source.place(Type.Space.CELLS);
            int offset = cells.size();
            Value cell = Selectors.part(
                    source, Type.Int.bounded(range), (space, whole) -> place.shifted(place.name(), offset));
            cells.add(resolver.integer(cell, term));
        }
        return cells;
    }

    private List<Expr> elements(Type.Array array, Term.Braces braces) {
        long length = array.index().range().size();
        if (braces.fields().size() != length) {
            throw braces.position()
                    .fault("the array has " + length + " elements, but its initialiser has "
                            + braces.fields().size());
        }
        List<Expr> cells = new ArrayList<>();
        for (Term.Field field : braces.fields()) {
            if (field.name() != null) {
                throw field.name().position().fault("the elements of an array have no names");
            }
            cells.addAll(cells(array.element(), field.value()));
        }
        return cells;
    }

    private List<Expr> fields(RecordLayout layout, Term.Braces braces) {
        int count = layout.fields().size();
        Map<Integer, Term> given = new TreeMap<>();
        int next = 0;
        for (Term.Field field : braces.fields()) {
            Term.Name name = field.name();
            int index = name == null ? next : layout.numberOf(name, resolver.suggestions());
            if (index >= count || given.put(index, field.value()) != null) {
                throw field.value().position().fault("this value has no field left to go to");
            }
            next = index + 1;
        }
        if (given.size() < count) {
            throw braces.position()
                    .fault("the record has " + count + " fields, but its initialiser has " + given.size());
        }
        List<Expr> cells = new ArrayList<>();
        given.forEach((index, term) -> cells.addAll(cells(layout.typeOf(index), term)));
        return cells;
    }

    /** The values of an initialiser that must be known on loading, and must fit. */
    int[] constants(String name, Type type, Term term) {
        List<Expr> cells = resolver.constantOnly(term, "the value of '" + name + "'", () -> cells(type, term));
        List<Range> ranges = type.ranges();
        int[] values = new int[cells.size()];
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = resolver.evaluate(cells.get(cell), term);
            if (!ranges.get(cell).contains(values[cell])) {
                throw term.position()
                        .fault("the value " + values[cell] + " is outside the range " + ranges.get(cell) + " of '"
                                + name + "'");
            }
        }
        return values;
    }
}
