package org.dcdd.semantics.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.dcdd.model.CodeWalker;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Routine;
import org.dcdd.model.Statement;
import org.jspecify.annotations.Nullable;

/**
 * The cells whose earlier values some code may read, and those that it overwrites on every path that does not fault.
 * Taking an address counts as a read.
 */
final class CellUse {
    /** The cells that may be read before the code has overwritten them. */
    final BitSet reads = new BitSet();

    /** The cells that have been overwritten on every path to the current point. */
    private BitSet overwritten = new BitSet();

    /** Those that have been overwritten at every {@code return} so far, or null before the first. */
    private @Nullable BitSet atReturns;

    private final Map<Routine, CellUse> ofRoutines;

    /** @param ofRoutines a cache, which all uses in one network may share */
    CellUse(Map<Routine, CellUse> ofRoutines) {
        this.ofRoutines = ofRoutines;
    }

    BitSet overwrites() {
        BitSet always = (BitSet) overwritten.clone();
        if (atReturns != null) {
            always.and(atReturns);
        }
        return always;
    }

    CellUse reading(Condition condition) {
        new CodeWalker(this::noteReads).through(condition);
        return this;
    }

    /** The expression's own writes do not count, since they may be conditional. */
    CellUse reading(Expr expression) {
        new CodeWalker(this::noteReads).through(expression);
        return this;
    }

    private void noteReads(Expr expression) {
        for (Expr.Access access : Expr.Access.of(expression)) {
            if (access.reads()) {
                read(access.place(), access.span());
            }
        }
    }

    private void read(Lvalue place, int span) {
        if (place.storage() == Lvalue.Storage.STATE && place.origin() == null) {
            BitSet cells = new BitSet();
            Arrays.stream(place.candidates()).forEach(first -> cells.set(first, first + span));
            read(cells);
        }
    }

    private void read(BitSet cells) {
        BitSet earlierValues = (BitSet) cells.clone();
        earlierValues.andNot(overwritten);
        reads.or(earlierValues);
    }

    CellUse running(Statement statement) {
        if (statement instanceof Statement.Run run) {
            evaluate(run.expression());
        } else if (statement instanceof Statement.Block block) {
            block.statements().forEach(this::running);
        } else if (statement instanceof Statement.If choice) {
            evaluate(choice.condition());
            BitSet afterThen = afterBranch(choice.then());
            running(choice.otherwise()).overwritten.and(afterThen);
        } else if (statement instanceof Statement.While loop) {
            // Later rounds of a loop find at least as much overwritten as the first.
            reading(loop.condition()).afterBranch(loop.body());
        } else if (statement instanceof Statement.ForEach loop) {
            afterBranch(loop.body());
        } else if (statement instanceof Statement.Assert assertion) {
            reading(assertion.condition());
        } else if (statement instanceof Statement.Return) {
            atReturns = overwrites();
        }
        return this;
    }

    /** Notes the reads of code that may be skipped, and returns what is overwritten if it is not. */
    private BitSet afterBranch(Statement branch) {
        BitSet before = (BitSet) overwritten.clone();
        BitSet after = running(branch).overwritten;
        overwritten = before;
        return after;
    }

    private void evaluate(Expr expression) {
        if (expression instanceof Expr.Sequence sequence) {
            sequence.parts().forEach(this::evaluate);
        } else if (expression instanceof Expr.Call call) {
            CellUse body = ofRoutines.get(call.routine());
            if (body == null) {
                body = new CellUse(ofRoutines).running(call.routine().body());
                ofRoutines.put(call.routine(), body);
            }
            read(body.reads);
            overwritten.or(body.overwrites());
        } else if (expression instanceof Expr.Assign assign
                && assign.operator() == null
                && assign.place().isFixed()) {
            evaluate(assign.value());
            overwrite(assign.place(), 1);
        } else {
            reading(expression);
            if (expression instanceof Expr.Copy copy) {
                overwrite(copy.target(), copy.ranges().size());
            }
        }
    }

    private void overwrite(Lvalue place, int span) {
        if (place.storage() == Lvalue.Storage.STATE && place.isFixed()) {
            overwritten.set(place.base(), place.base() + span);
        }
    }
}
