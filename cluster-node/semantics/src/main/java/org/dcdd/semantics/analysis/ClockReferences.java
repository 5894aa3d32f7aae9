package org.dcdd.semantics.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dcdd.model.CodeWalker;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Network;

/** Finds the clocks that an lvalue can denote, through indices, {@code ?:} or a reference parameter. Thread-safe. */
public final class ClockReferences {
    /** For each local, all values that updates assign to it. Only updates can reach a clock through a parameter. */
    private final Map<Integer, List<Expr>> assigned = new HashMap<>();

    private final Map<Integer, BitSet> pointees = new HashMap<>();

    public ClockReferences(Network network) {
        CodeWalker updates = new CodeWalker(expression -> {
            if (expression instanceof Expr.Assign assign && assign.place().isLocal()) {
                assigned.computeIfAbsent(assign.place().base(), unused -> new ArrayList<>())
                        .add(assign.value());
            }
        });
        network.edges().forEach(edge -> updates.through(edge.update()));
    }

    /** The clocks in ascending order. */
    public int[] clocksOf(Lvalue lvalue) {
        return lvalue.isFixed() ? lvalue.candidates() : setOf(lvalue).stream().toArray();
    }

    private BitSet setOf(Lvalue lvalue) {
        int[] origins = lvalue.origin() == null
                ? new int[] {0}
                : pointeesOf(lvalue.origin()).stream().toArray();
        BitSet clocks = new BitSet();
        for (int offset : lvalue.candidates()) {
            for (int origin : origins) {
                clocks.set(origin + offset);
            }
        }
        return clocks;
    }

    private BitSet pointeesOf(Expr pointer) {
        if (pointer instanceof Expr.Address address) {
            return setOf(address.lvalue());
        } else if (pointer instanceof Expr.Conditional choice) {
            return union(List.of(choice.then(), choice.otherwise()));
        } else if (pointer instanceof Expr.Sequence sequence) {
            return pointeesOf(sequence.last());
        } else if (pointer instanceof Expr.Read read && read.lvalue().isLocal()) {
            return pointeesOf(read.lvalue().base());
        }
        throw new IllegalArgumentException("this is no reference to a clock: " + pointer);
    }

    /** The recursion ends because no function of the model recurses, so no local depends on itself. */
    private synchronized BitSet pointeesOf(int local) {
        BitSet known = pointees.get(local);
        if (known == null) {
            known = union(assigned.getOrDefault(local, List.of()));
            pointees.put(local, known);
        }
        return known;
    }

    private BitSet union(List<Expr> pointers) {
        BitSet clocks = new BitSet();
        pointers.forEach(pointer -> clocks.or(pointeesOf(pointer)));
        return clocks;
    }
}
