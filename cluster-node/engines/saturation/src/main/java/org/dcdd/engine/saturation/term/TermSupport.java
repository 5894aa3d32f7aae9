package org.dcdd.engine.saturation.term;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.dcdd.diagram.memory.PairTable;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;

/** Analyses the structure of a term: its subterms, the levels it uses, and the values that a guard allows. */
final class TermSupport {
    /** The depth limit of {@link #allowed}, beyond which the search is not worth its time. */
    private static final int MAX_DEPTH = 24;

    private static final Range NONE = new Range(Integer.MAX_VALUE, Integer.MIN_VALUE);

    private TermSupport() {}

    /** Returns a term and its subterms, operands first. The search neither lists nor enters those left out. */
    static int[] subterms(TermTable table, int root, IntPredicate leftOut) {
        PairTable seen = new PairTable();
        if (!leftOut.test(root)) {
            seen.intern(root, 0);
        }
        for (int next = 0; next < seen.size(); next++) {
            int term = (int) seen.first(next);
            for (int index = 0; index < table.kind(term).operands; index++) {
                if (!leftOut.test(table.field(term, index))) {
                    seen.intern(table.field(term, index), 0);
                }
            }
        }
        int[] subterms = new int[seen.size()];
        Arrays.setAll(subterms, index -> (int) seen.first(index));
        Arrays.sort(subterms);
        return subterms;
    }

    static int[] levelsOf(TermTable table, int root) {
        return Arrays.stream(subterms(table, root, term -> table.top(term) == VariableOrder.NONE))
                .filter(term -> table.kind(term) == TermKind.VARIABLE || table.kind(term) == TermKind.WRITE)
                .map(term -> table.kind(term) == TermKind.WRITE
                        ? table.field(term, 2)
                        : VariableOrder.levelOf(table.top(term)))
                .distinct()
                .sorted()
                .toArray();
    }

    /** Returns the range of a term's topmost variable. */
    static Range rangeOfTop(TermTable table, int root) {
        int term = root;
        while (table.kind(term) != TermKind.VARIABLE) {
            int index = 0;
            while (table.top(table.field(term, index)) != table.top(root)) {
                index++;
            }
            term = table.field(term, index);
        }
        return new Range(table.min(term), table.max(term));
    }

    /** Returns a range of a variable, possibly empty, outside which the guard is false. */
    static Range allowed(TermFactory terms, int guard, int variable) {
        return allowed(terms, guard, variable, MAX_DEPTH);
    }

    private static Range allowed(TermFactory terms, int guard, int variable, int depth) {
        TermTable table = terms.table;
        Operator operator = terms.operatorOf(guard);
        if (operator == null || depth == 0 || table.top(guard) != variable) {
            return guard == TermFactory.FALSE ? NONE : Range.ALL;
        }
        int left = table.field(guard, 0);
        int right = table.field(guard, 1);
        if (operator == Operator.EQUAL && table.kind(left) == TermKind.VARIABLE && terms.isConstant(right)) {
            return Range.of(terms.min(right));
        }
        if (!operator.isLogical()) {
            return Range.ALL;
        }
        // Terms share subterms, so the depth must halve at every fork to keep the search small.
        Range first = allowed(terms, left, variable, table.top(right) == variable ? depth / 2 : depth - 1);
        Range second = allowed(terms, right, variable, table.top(left) == variable ? depth / 2 : depth - 1);
        if (operator == Operator.OR) {
            return first.hull(second);
        }
        return terms.mayFault(left) ? first : first.meet(second);
    }
}
