package org.dcdd.semantics.symmetry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Range;

/**
 * Computes the {@link NormalForms} of lvalues. An array access becomes a table from permuted indices to permuted
 * symbols. A permuted reference points to the first of the permuted symbols, and offsets are relative to that.
 */
final class LvalueNormalForms {

    /** The cache key of an lvalue's table. For an address, the contents have the plain type. */
    private record Shape(
            List<AliasAnalysis.Block> origins, int base, List<Axis> axes, int span, ScalarsetOffset contents) {}

    private record Axis(Range indices, int stride, ScalarsetOffset tag) {}

    private final NormalFormTable table;
    private final Permutation renaming;
    private final ScalarsetTypes sorts;
    private final SymbolTable parts;
    private final BiFunction<Expr, ScalarsetOffset, Integer> values;
    private final Map<Shape, Integer> tables = new HashMap<>();

    LvalueNormalForms(NormalFormTable table, Permutation renaming, BiFunction<Expr, ScalarsetOffset, Integer> values) {
        this.table = table;
        this.renaming = renaming;
        this.sorts = table.sorts;
        this.parts = sorts.places.parts;
        this.values = values;
    }

    /** The normal form of a variable that is read or written, and whose values have the given type. */
    int cell(Expr.Read cell, ScalarsetOffset tag) {
        requireClosed(cell.range(), tag);
        return table.number(List.of("cell", place(cell.place(), 0, tag), cell.range()), renaming);
    }

    int address(Lvalue place, int span) {
        return place(place, Math.max(1, span), ScalarsetOffset.PLAIN);
    }

    Object local(int cell) {
        return parts.familyOf(parts.scratch(cell));
    }

    /** The normal forms of corresponding elements, for arrays or records that are copied or compared as a whole. */
    List<Integer> pairs(Lvalue left, Lvalue right, List<Range> ranges) {
        List<Integer> pairs = new ArrayList<>();
        for (int offset = 0; offset < ranges.size(); offset++) {
            Lvalue one = left.shifted(left.name(), offset);
            ScalarsetOffset tag = sorts.of(one);
            List<Object> pair = List.of(
                    cell(new Expr.Read(one, ranges.get(offset)), tag),
                    place(right.shifted(right.name(), offset), 0, tag));
            pairs.add(table.number(pair, renaming));
        }
        Collections.sort(pairs);
        return pairs;
    }

    void requireClosed(Range range, ScalarsetOffset tag) {
        if (!renaming.preserves(tag, range::contains)) {
            throw AsymmetryException.ofSome("has the range " + range + ", which holds only some of the identities");
        }
    }

    /** The span is the number of symbols that an address covers, or 0 for the value of a variable. */
    private int place(Lvalue place, int span, ScalarsetOffset contents) {
        List<Object> form = new ArrayList<>(List.of("place", span));
        if (place.origin() != null) {
            form.add(values.apply(place.origin(), ScalarsetOffset.PLAIN));
        }
        List<Axis> axes = new ArrayList<>();
        for (Lvalue.Subscript subscript : place.subscripts()) {
            ScalarsetOffset tag = sorts.of(subscript.index());
            requireClosed(subscript.indices(), tag);
            axes.add(new Axis(subscript.indices(), subscript.stride(), tag));
            form.add(List.of(values.apply(subscript.index(), tag), subscript.indices()));
        }
        Shape shape = new Shape(sorts.places.origins(place), place.base(), axes, span, contents);
        form.add(tables.computeIfAbsent(shape, unused -> tableOf(place, shape)));
        return table.number(form, renaming);
    }

    private int tableOf(Lvalue place, Shape shape) {
        sorts.places.patience.spend(shape.origins().size() * place.candidateCount() * Math.max(1, shape.span()));
        int[] offsets = place.candidates();
        Set<List<Object>> tablesOfOrigins = new HashSet<>();
        for (AliasAnalysis.Block origin : shape.origins()) {
            int start = place.origin() == null ? 0 : firstImage(origin.first(), origin.span());
            Object[] entries = new Object[offsets.length];
            for (int row = 0; row < offsets.length; row++) {
                int part = origin.first() + offsets[row];
                if (shape.span() == 0 && (place.origin() != null || !parts.isConstant(part))) {
                    requireHolds(part, shape.contents());
                }
                entries[renamedRow(row, shape.axes())] =
                        place.origin() == null ? entry(part, shape) : firstImage(part, shape.span()) - start;
            }
            tablesOfOrigins.add(List.of(entries));
        }
        if (tablesOfOrigins.size() != 1) {
            throw AsymmetryException.ofAll(
                    "has the reference " + place.name() + ", which stands for arrays over different sets");
        }
        return table.number(List.of("table", List.copyOf(tablesOfOrigins)), renaming);
    }

    /** Requires that the symbol holds this type. Constants cannot be permuted when read through a reference. */
    private void requireHolds(int part, ScalarsetOffset contents) {
        if (!renaming.treatsAlike(sorts.ofCell(part), contents)
                || (parts.isConstant(part) && renaming.moves(contents))) {
            throw AsymmetryException.ofAll(NormalForms.COMPUTES);
        }
    }

    /** Permutes each subscript of a table row. The last subscript varies fastest. */
    private int renamedRow(int row, List<Axis> axes) {
        int renamed = 0;
        int weight = 1;
        for (int at = axes.size() - 1; at >= 0; at--) {
            Range indices = axes.get(at).indices();
            int index = indices.min() + row / weight % (int) indices.size();
            renamed += weight * (renaming.value(axes.get(at).tag(), index) - indices.min());
            weight *= (int) indices.size();
        }
        return renamed;
    }

    private Object entry(int part, Shape shape) {
        if (parts.isConstant(part)) {
            return IntStream.range(0, Math.max(1, shape.span()))
                    .mapToObj(offset -> renaming.value(
                            shape.contents(), parts.network.scratch().initial(part + offset - parts.scratch(0))))
                    .toList();
        }
        return part < parts.named() ? firstImage(part, shape.span()) : parts.familyOf(part);
    }

    private int firstImage(int first, int span) {
        int least = Integer.MAX_VALUE;
        for (int part = first; part < first + Math.max(1, span); part++) {
            least = Math.min(least, renaming.part(part));
        }
        return least;
    }
}
