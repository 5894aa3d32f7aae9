package org.dcdd.semantics.analysis;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.dcdd.model.Expr;
import org.dcdd.model.Routine;
import org.dcdd.model.Statement;

/** Finds the clocks that an update overwrites on every execution path, so that their old values do not matter. */
public final class CertainResets {
    private final Map<Routine, BitSet> ofRoutine = new HashMap<>();

    public BitSet of(Statement statement) {
        BitSet clocks = new BitSet();
        add(statement, clocks);
        return clocks;
    }

    /** Adds the overwritten clocks, and returns whether execution is certain to reach the next statement. */
    private boolean add(Statement statement, BitSet clocks) {
        if (statement instanceof Statement.Run run) {
            add(run.expression(), clocks);
            return true;
        }
        if (statement instanceof Statement.Block block) {
            for (Statement part : block.statements()) {
                if (!add(part, clocks)) {
                    return false;
                }
            }
            return true;
        }
        if (statement instanceof Statement.If choice) {
            BitSet then = new BitSet();
            BitSet otherwise = new BitSet();
            boolean thenGoesOn = add(choice.then(), then);
            boolean otherwiseGoesOn = add(choice.otherwise(), otherwise);
            then.and(otherwise);
            clocks.or(then);
            return thenGoesOn && otherwiseGoesOn;
        }
        if (statement instanceof Statement.While loop) {
            return add(loop.body(), new BitSet());
        }
        return statement instanceof Statement.ForEach loop
                ? add(loop.body(), clocks)
                : !(statement instanceof Statement.Return);
    }

    private void add(Expr expression, BitSet clocks) {
        if (expression instanceof Expr.SetClock set) {
            add(set.offset(), clocks);
            if (set.clock().isFixed()) {
                clocks.set(set.clock().base());
            }
        } else if (expression instanceof Expr.Sequence sequence) {
            sequence.parts().forEach(part -> add(part, clocks));
        } else if (expression instanceof Expr.Conditional choice) {
            BitSet then = of(new Statement.Run(choice.then()));
            then.and(of(new Statement.Run(choice.otherwise())));
            clocks.or(then);
        } else if (expression instanceof Expr.Call call) {
            BitSet known = ofRoutine.get(call.routine());
            if (known == null) {
                known = of(call.routine().body());
                ofRoutine.put(call.routine(), known);
            }
            clocks.or(known);
        }
    }
}
