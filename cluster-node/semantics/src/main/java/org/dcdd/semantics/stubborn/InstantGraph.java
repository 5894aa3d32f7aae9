package org.dcdd.semantics.stubborn;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.model.CodeWalker;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.CompiledNetwork;
import org.dcdd.semantics.analysis.CertainResets;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.jspecify.annotations.Nullable;

/**
 * What each process can do while no time passes. A clock that is only ever reset to 0 cannot grow then, so an edge that
 * waits for it stays disabled. It is immutable.
 */
final class InstantGraph {
    /** How an edge bears on whether a sequence of actions without delay must end. */
    enum Direction {
        /** It cannot be taken twice without a delay. */
        ONCE,
        /** It leads to a later location in an order of the process's other edges. */
        FORWARD,
        LOOP,
        BACKWARD
    }

    /** A conjunct of a guard that fails while the clock is 0. The bound is on {@code 0 - clock}. */
    record Wait(int clock, int bound) {}

    private final CompiledEdge[][][] outgoing;
    private final @Nullable Wait[] waits;
    private final BitSet[] resets;
    private final Direction[] directions;

    InstantGraph(CompiledNetwork compiled, ClockAnalysis analysis) {
        List<CompiledEdge> edges = compiled.edges();
        BitSet raised = new BitSet();
        CodeWalker updates = new CodeWalker(expression -> {
            if (expression instanceof Expr.SetClock set
                    && !(set.source().equals(Lvalue.ZERO_CLOCK) && set.offset().equals(Expr.FALSE))) {
                Arrays.stream(analysis.clocksOf(set.clock())).forEach(raised::set);
            }
        });
        edges.forEach(edge -> updates.through(edge.declared().update()));
        CertainResets certain = new CertainResets();
        resets =
                edges.stream().map(edge -> certain.of(edge.declared().update())).toArray(BitSet[]::new);
        waits = new Wait[edges.size()];
        edges.forEach(edge -> waits[edge.number()] = waitOf(edge, raised));
        directions = new Direction[edges.size()];
        outgoing = new CompiledEdge[compiled.network().processes().size()][][];
        for (int process = 0; process < outgoing.length; process++) {
            Map<Integer, List<CompiledEdge>> bySource = compiled.edges(process).stream()
                    .collect(Collectors.groupingBy(edge -> edge.declared().source()));
            outgoing[process] = IntStream.range(
                            0,
                            compiled.network()
                                    .processes()
                                    .get(process)
                                    .locations()
                                    .size())
                    .mapToObj(source -> bySource.getOrDefault(source, List.of()).toArray(CompiledEdge[]::new))
                    .toArray(CompiledEdge[][]::new);
            setDirections(process, compiled.network().processes().get(process).initial());
        }
    }

    /** The conjuncts that compare fixed clocks with a constant. */
    private static Stream<Condition.ClockBound> constantBounds(Condition condition) {
        return (condition instanceof Condition.All all ? all.operands().stream() : Stream.of(condition))
                .filter(Condition.ClockBound.class::isInstance)
                .map(Condition.ClockBound.class::cast)
                .filter(atom ->
                        atom.left().isFixed() && atom.right().isFixed() && atom.bound() instanceof Expr.Constant);
    }

    private static int boundOf(Condition.ClockBound atom) {
        int value = ((Expr.Constant) atom.bound()).value();
        return atom.strict() ? Bounds.lessThan(value) : Bounds.atMost(value);
    }

    private static @Nullable Wait waitOf(CompiledEdge edge, BitSet raised) {
        return constantBounds(edge.declared().guard())
                .filter(atom -> atom.left().base() == 0
                        && boundOf(atom) < Bounds.ZERO
                        && !raised.get(atom.right().base()))
                .map(atom -> new Wait(atom.right().base(), boundOf(atom)))
                .findFirst()
                .orElse(null);
    }

    /** The clock needs an upper bound too, or a valuation in which it is larger could stand in for that after the reset. */
    private boolean isTakenOnce(CompiledEdge edge) {
        Wait wait = waits[edge.number()];
        return wait != null
                && resets[edge.number()].get(wait.clock())
                && Stream.concat(
                                constantBounds(edge.declared().guard()),
                                constantBounds(edge.source().invariant()))
                        .anyMatch(atom -> atom.left().base() == wait.clock() && boundOf(atom) >= Bounds.ZERO);
    }

    /** Numbers the locations in depth-first post-order. Sorted targets give symmetric processes the same order. */
    private void setDirections(int process, List<Integer> initial) {
        int[] finished = new int[outgoing[process].length];
        int count = 0;
        BitSet seen = new BitSet();
        Deque<Integer> pending = new ArrayDeque<>(initial);
        IntStream.range(0, finished.length).forEach(pending::addLast);
        while (!pending.isEmpty()) {
            int location = pending.pop();
            if (location < 0) {
                finished[~location] = count++;
            } else if (!seen.get(location)) {
                seen.set(location);
                pending.push(~location);
                Arrays.stream(outgoing[process][location])
                        .filter(edge -> !isTakenOnce(edge))
                        .map(edge -> edge.declared().target())
                        .sorted()
                        .forEach(pending::push);
            }
        }
        Arrays.stream(outgoing[process]).flatMap(Arrays::stream).forEach(edge -> {
            int gain = finished[edge.declared().source()]
                    - finished[edge.declared().target()];
            directions[edge.number()] = isTakenOnce(edge)
                    ? Direction.ONCE
                    : gain > 0 ? Direction.FORWARD : gain == 0 ? Direction.LOOP : Direction.BACKWARD;
        });
    }

    CompiledEdge[] outgoing(int process, int location) {
        return outgoing[process][location];
    }

    /** Whether actions like this one can follow each other only finitely often without a delay. */
    boolean makesProgress(List<CompiledEdge> action) {
        boolean forward = false;
        boolean backward = false;
        for (int at = 0; at < action.size(); at++) {
            Direction direction = directions[action.get(at).number()];
            if (direction == Direction.ONCE) {
                return true;
            }
            forward |= direction == Direction.FORWARD;
            backward |= direction == Direction.BACKWARD;
        }
        return forward && !backward;
    }

    /** Whether the edge cannot be taken from the zone before some time has passed. */
    boolean mustWait(CompiledEdge edge, Dbm zone) {
        Wait wait = waits[edge.number()];
        return wait != null && !zone.admits(0, wait.clock(), wait.bound());
    }

    /** As {@link #mustWait(CompiledEdge, Dbm)}, once an earlier edge has been taken from the zone. */
    boolean mustWaitAfter(CompiledEdge earlier, CompiledEdge edge, Dbm zone) {
        Wait wait = waits[edge.number()];
        return wait != null && (resets[earlier.number()].get(wait.clock()) || mustWait(edge, zone));
    }
}
