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

    private record Axis(Range indices, int stride, ScalarsetOffset type) {}

    private final NormalFormTable table;
    private final Permutation permutation;
    private final ScalarsetTypes types;
    private final SymbolTable symbols;
    private final BiFunction<Expr, ScalarsetOffset, Integer> values;
    private final Map<Shape, Integer> tables = new HashMap<>();

    LvalueNormalForms(
            NormalFormTable table, Permutation permutation, BiFunction<Expr, ScalarsetOffset, Integer> values) {
        this.table = table;
        this.permutation = permutation;
        this.types = table.types;
        this.symbols = types.aliases.symbols;
        this.values = values;
    }

    /** The normal form of a variable that is read or written, and whose values have the given type. */
    int variable(Expr.Read variable, ScalarsetOffset type) {
        requireClosed(variable.range(), type);
        return table.number(List.of("cell", lvalue(variable.lvalue(), 0, type), variable.range()), permutation);
    }

    int address(Lvalue lvalue, int span) {
        return lvalue(lvalue, Math.max(1, span), ScalarsetOffset.PLAIN);
    }

    Object local(int variable) {
        return symbols.familyOf(symbols.local(variable));
    }

    /** The normal forms of corresponding elements, for arrays or records that are copied or compared as a whole. */
    List<Integer> pairs(Lvalue left, Lvalue right, List<Range> ranges) {
        List<Integer> pairs = new ArrayList<>();
        for (int offset = 0; offset < ranges.size(); offset++) {
            Lvalue one = left.shifted(left.name(), offset);
            ScalarsetOffset type = types.of(one);
            List<Object> pair = List.of(
                    variable(new Expr.Read(one, ranges.get(offset)), type),
                    lvalue(right.shifted(right.name(), offset), 0, type));
            pairs.add(table.number(pair, permutation));
        }
        Collections.sort(pairs);
        return pairs;
    }

    void requireClosed(Range range, ScalarsetOffset type) {
        if (!permutation.preserves(type, range::contains)) {
            throw AsymmetryException.ofThisPermutation(
                    "has the range " + range + ", which holds only some of the identities");
        }
    }

    /** The span is the number of symbols that an address covers, or 0 for the value of a variable. */
    private int lvalue(Lvalue lvalue, int span, ScalarsetOffset contents) {
        List<Object> form = new ArrayList<>(List.of("place", span));
        if (lvalue.origin() != null) {
            form.add(values.apply(lvalue.origin(), ScalarsetOffset.PLAIN));
        }
        List<Axis> axes = new ArrayList<>();
        for (Lvalue.Subscript subscript : lvalue.subscripts()) {
            ScalarsetOffset type = types.of(subscript.index());
            requireClosed(subscript.indices(), type);
            axes.add(new Axis(subscript.indices(), subscript.stride(), type));
            form.add(List.of(values.apply(subscript.index(), type), subscript.indices()));
        }
        Shape shape = new Shape(types.aliases.origins(lvalue), lvalue.base(), axes, span, contents);
        form.add(tables.computeIfAbsent(shape, unused -> tableOf(lvalue, shape)));
        return table.number(form, permutation);
    }

    private int tableOf(Lvalue lvalue, Shape shape) {
        types.aliases.budget.spend(shape.origins().size() * lvalue.candidateCount() * Math.max(1, shape.span()));
        int[] offsets = lvalue.candidates();
        Set<List<Object>> tablesOfOrigins = new HashSet<>();
        for (AliasAnalysis.Block origin : shape.origins()) {
            int start = lvalue.origin() == null ? 0 : firstImage(origin.first(), origin.span());
            Object[] entries = new Object[offsets.length];
            for (int row = 0; row < offsets.length; row++) {
                int symbol = origin.first() + offsets[row];
                if (shape.span() == 0 && (lvalue.origin() != null || !symbols.isConstant(symbol))) {
                    requireType(symbol, shape.contents());
                }
                entries[permutedRow(row, shape.axes())] =
                        lvalue.origin() == null ? entry(symbol, shape) : firstImage(symbol, shape.span()) - start;
            }
            tablesOfOrigins.add(List.of(entries));
        }
        if (tablesOfOrigins.size() != 1) {
            throw AsymmetryException.ofAllPermutations(
                    "has the reference " + lvalue.name() + ", which stands for arrays over different sets");
        }
        return table.number(List.of("table", List.copyOf(tablesOfOrigins)), permutation);
    }

    /** Requires that the symbol holds this type. Constants cannot be permuted when read through a reference. */
    private void requireType(int symbol, ScalarsetOffset contents) {
        if (!permutation.actsEquallyOn(types.ofVariable(symbol), contents)
                || (symbols.isConstant(symbol) && permutation.moves(contents))) {
            throw AsymmetryException.ofAllPermutations(NormalForms.ARITHMETIC_ON_IDENTITIES);
        }
    }

    /** Permutes each subscript of a table row. The last subscript varies fastest. */
    private int permutedRow(int row, List<Axis> axes) {
        int permuted = 0;
        int weight = 1;
        for (int at = axes.size() - 1; at >= 0; at--) {
            Range indices = axes.get(at).indices();
            int index = indices.min() + row / weight % (int) indices.size();
            permuted += weight * (permutation.value(axes.get(at).type(), index) - indices.min());
            weight *= (int) indices.size();
        }
        return permuted;
    }

    private Object entry(int symbol, Shape shape) {
        if (symbols.isConstant(symbol)) {
            return IntStream.range(0, Math.max(1, shape.span()))
                    .mapToObj(offset -> permutation.value(
                            shape.contents(), symbols.network.scratch().initial(symbol + offset - symbols.local(0))))
                    .toList();
        }
        return symbol < symbols.namedCount() ? firstImage(symbol, shape.span()) : symbols.familyOf(symbol);
    }

    private int firstImage(int first, int span) {
        int least = Integer.MAX_VALUE;
        for (int symbol = first; symbol < first + Math.max(1, span); symbol++) {
            least = Math.min(least, permutation.symbol(symbol));
        }
        return least;
    }
}
