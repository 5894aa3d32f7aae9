package org.dcdd.engine.saturation.term;

import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.agrona.collections.IntArrayList;
import org.dcdd.diagram.memory.PairTable;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.model.Operator;

/**
 * Substitutes a value for a term's topmost variable (a cofactor). Results are memoised, so subterms that many events
 * share are done once. The stack is explicit, since an unrolled loop can make a term of any depth.
 */
final class Substitution {
    /** Marks a result that is not known yet. No term has this number, but a field that is no operand may. */
    private static final int MISSING = Integer.MIN_VALUE;

    private final TermFactory terms;
    private final TermTable table;
    private final PairTable done = new PairTable();
    private final WordBuffer results = new WordBuffer();
    private final IntArrayList stack = new IntArrayList();

    Substitution(TermFactory terms) {
        this.terms = terms;
        this.table = terms.table;
    }

    /** If the variable is a bound choice, each quantifier tries all its values, and the given value must be 0. */
    int apply(int root, int value) {
        int stackBase = stack.size();
        int result = operand(root, root, value);
        while (stack.size() > stackBase) {
            int term = stack.getInt(stack.size() - 1);
            result = rebuild(term, value);
            if (result != MISSING) {
                stack.popInt();
                done.intern(term, value);
                results.writeInt(result);
            }
        }
        return result;
    }

    /** Returns an operand's result. If that is not known yet, pushes the operand and returns {@code MISSING}. */
    private int operand(int parent, int term, int value) {
        if (table.top(term) != table.top(parent)) {
            return term;
        }
        if (table.kind(term) == TermKind.VARIABLE) {
            return terms.constant(value);
        }
        int known = done.find(term, value);
        if (known < 0) {
            stack.pushInt(term);
        }
        return known < 0 ? MISSING : results.intAt(known);
    }

    private int rebuild(int term, int value) {
        TermKind kind = table.kind(term);
        int top = table.top(term);
        if (kind == TermKind.EXISTS && top == VariableOrder.boundChoice(VariableOrder.levelOf(top))) {
            return expandQuantifier(table.field(term, 0));
        }
        int one = operand(term, table.field(term, 0), value);
        if (one == MISSING) {
            return MISSING;
        }
        int two = table.field(term, 1);
        two = kind.operands < 2 || isSkipped(term, one, 1) ? two : operand(term, two, value);
        if (kind.operands >= 2 && two == MISSING) {
            return MISSING;
        }
        int three = table.field(term, 2);
        three = kind.operands < 3 || isSkipped(term, one, 2) ? three : operand(term, three, value);
        return kind.operands >= 3 && three == MISSING ? MISSING : terms.make(kind, one, two, three);
    }

    /** Tells whether the first operand's result makes the operand at an index irrelevant. */
    private boolean isSkipped(int term, int first, int index) {
        TermKind kind = table.kind(term);
        if (kind == TermKind.CONDITIONAL) {
            return first == TermFactory.FAULT || first == (index == 1 ? TermFactory.FALSE : TermFactory.TRUE);
        }
        Operator operator = kind == TermKind.EVENT ? Operator.AND : terms.operatorOf(term);
        return (operator == Operator.AND && first == TermFactory.FALSE)
                || (operator == Operator.OR && first == TermFactory.TRUE);
    }

    /** Expands a quantifier into a disjunction over its choices. Equal residuals count once. */
    private int expandQuantifier(int body) {
        SortedSet<Integer> residuals = new TreeSet<>();
        TermSupport.rangeOfTop(table, body).values().forEach(choice -> addAlternatives(apply(body, choice), residuals));
        return terms.exists(terms.any(List.copyOf(residuals)));
    }

    private void addAlternatives(int term, Set<Integer> alternatives) {
        if (terms.operatorOf(term) == Operator.OR && !terms.mayFault(term)) {
            addAlternatives(table.field(term, 0), alternatives);
            addAlternatives(table.field(term, 1), alternatives);
        } else if (term != TermFactory.FALSE) {
            alternatives.add(term);
        }
    }

    long bytes() {
        return done.bytes() + (long) Integer.BYTES * results.size();
    }
}
