package org.dcdd.model;

import java.util.BitSet;

/**
 * Collects the cells, clocks and locations that some code may read or write. An access through a reference is counted
 * where the address is taken.
 */
public final class StateAccess {
    /** Sets of cell numbers or of clock numbers. {@code used} includes {@code written}. */
    public record Parts(BitSet used, BitSet written) {
        Parts() {
            this(new BitSet(), new BitSet());
        }
    }

    private final Parts cells = new Parts();
    private final Parts clocks = new Parts();
    private final BitSet processes = new BitSet();
    private final CodeWalker walk = new CodeWalker(this::note);
    private boolean setsClocks;

    public StateAccess with(Expr expression) {
        walk.through(expression);
        return this;
    }

    public StateAccess with(Statement statement) {
        walk.through(statement);
        return this;
    }

    public StateAccess with(Condition condition) {
        walk.through(condition);
        for (Condition.ClockBound atom : condition.leaves(Condition.ClockBound.class)) {
            note(atom.left(), 1, false);
            note(atom.right(), 1, false);
        }
        return this;
    }

    public StateAccess with(Query query) {
        query.conditions().forEach(this::with);
        query.subjects().forEach(subject -> with(subject.clock().addressCode()).with(subject.value()));
        return this;
    }

    public Parts cells() {
        return cells;
    }

    public Parts clocks() {
        return clocks;
    }

    /** The processes whose locations are read. */
    public BitSet processes() {
        return processes;
    }

    public boolean setsClocks() {
        return setsClocks;
    }

    public boolean mayChangeWhatIsUsedBy(StateAccess other) {
        return cells.written().intersects(other.cells.used())
                || clocks.written().intersects(other.clocks.used());
    }

    private void note(Expr expression) {
        Expr.Access.of(expression).forEach(access -> note(access.place(), access.span(), access.writes()));
        setsClocks |= expression instanceof Expr.SetClock;
        if (expression instanceof Expr.AtLocation at) {
            processes.set(at.process());
        }
    }

    private void note(Lvalue lvalue, int span, boolean writes) {
        boolean isClock = lvalue.storage() == Lvalue.Storage.CLOCK;
        if (lvalue.origin() == null && (isClock || lvalue.storage() == Lvalue.Storage.STATE)) {
            Parts parts = isClock ? clocks : cells;
            for (int first : lvalue.candidates()) {
                parts.used().set(first, first + span);
                if (writes) {
                    parts.written().set(first, first + span);
                }
            }
        }
    }
}
