package org.dcdd.semantics.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.dcdd.model.Automaton;
import org.dcdd.model.CodeWalker;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Network;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.model.Routine;
import org.dcdd.model.Statement;
import org.dcdd.model.code.CompiledEdge;

/**
 * What some labels may read and write, as sets of <em>variables</em>: first the cells, then the clocks, and then the
 * location of each process. It follows the values of locals and parameters, so that {@code set(3)} with the body
 * {@code a[i] = 1} writes only {@code a[3]}. An access through a reference counts where the address is taken. Values
 * of {@code meta} cells do not outlast a step, so those are left out.
 */
public final class LabelAccess {
    /** A function is entered at each call, which may take exponential time. After so many, each is entered once. */
    private static final int MAX_CALLS = 2_000;

    private final Network network;
    private final BitSet reads = new BitSet();
    private final BitSet writes = new BitSet();

    /** The variables to which a statement only adds a constant that is not negative. Such statements commute. */
    private final BitSet increments = new BitSet();

    /** The locals whose values are known here. All others may have any value of their type. */
    private final Map<Integer, Range> known = new HashMap<>();

    /** The locals that may be written through a reference. */
    private final BitSet escaped = new BitSet();

    private final Set<Routine> enteredWithoutValues = new HashSet<>();
    private int calls;
    private boolean mayFault;

    public LabelAccess(Network network) {
        this.network = network;
    }

    public static int clockVariable(Network network, int clock) {
        return network.cells().size() + clock;
    }

    public static int locationVariable(Network network, int process) {
        return network.cells().size() + network.clocks().size() + process;
    }

    /** The guard of an edge, and the index of its channel. */
    public static LabelAccess ofEnabling(Network network, Automaton.Edge edge) {
        LabelAccess access = new LabelAccess(network).with(edge.guard());
        if (edge.sync() instanceof Automaton.Sync.OnChannel sync) {
            access.place(sync.channel(), 1);
        }
        return access;
    }

    /** The update of an edge, and the move of its process. */
    public static LabelAccess ofEffect(Network network, CompiledEdge edge) {
        LabelAccess access = new LabelAccess(network);
        access.walk(edge.declared().update());
        access.writes.set(locationVariable(network, edge.process()));
        return access;
    }

    public LabelAccess with(Condition condition) {
        for (Condition leaf : condition.leaves(Condition.class)) {
            known.clear();
            if (leaf instanceof Condition.Test test) {
                walk(test.expression());
            } else if (leaf instanceof Condition.ClockBound atom) {
                read(atom.left());
                read(atom.right());
                walk(atom.bound());
            }
        }
        known.clear();
        return this;
    }

    public BitSet reads() {
        return reads;
    }

    /** The variables that may be written other than by an increment. */
    public BitSet writes() {
        return writes;
    }

    /** The writes and the increments, as a new set. */
    public BitSet changes() {
        BitSet all = (BitSet) writes.clone();
        all.or(increments);
        return all;
    }

    /** Whether evaluation may stop the search, by a fault or by the read of a {@code meta} cell without a value. */
    public boolean mayFault() {
        return mayFault;
    }

    private void walk(Statement statement) {
        if (statement instanceof Statement.Run run) {
            if (!isIncrement(run.expression())) {
                walk(run.expression());
            }
        } else if (statement instanceof Statement.Block block) {
            block.statements().forEach(this::walk);
        } else if (statement instanceof Statement.If choice) {
            walk(choice.condition());
            perhaps(choice.then());
            perhaps(choice.otherwise());
        } else if (statement instanceof Statement.While loop) {
            mayFault = true;
            forget(loop);
            walk(loop.condition());
            forget(loop);
            perhaps(loop.body());
        } else if (statement instanceof Statement.ForEach loop) {
            repeat(loop.cell(), loop.range(), loop.body());
        } else if (statement instanceof Statement.Assert assertion) {
            mayFault = true;
            walk(assertion.condition());
        }
    }

    /** Records the statement if it is {@code v++} or {@code v += c} on a cell of the state. */
    private boolean isIncrement(Expr expression) {
        if (expression instanceof Expr.Assign assign
                && assign.operator() == Operator.ADD
                && assign.value() instanceof Expr.Constant step
                && step.value() >= 0
                && assign.place().storage() == Lvalue.Storage.STATE
                && assign.place().origin() == null
                // An overflow that wraps around would bring the value back into its range.
                && (long) assign.target().range().max() + step.value() <= Integer.MAX_VALUE) {
            mayFault = true;
            increments.or(place(assign.place(), 1));
            return true;
        }
        return false;
    }

    /** Code that may be skipped, after which the locals that it assigns are unknown. */
    private void perhaps(Statement statement) {
        walk(statement);
        forget(statement);
    }

    private void repeat(int cell, Range range, Statement body) {
        mayFault |= range.size() > Short.MAX_VALUE;
        forget(body);
        known.put(cell, range);
        perhaps(body);
        known.remove(cell);
    }

    private void forget(Statement statement) {
        if (!known.isEmpty()) {
            new CodeWalker(
                            part -> {
                                Expr.Access.of(part).stream()
                                        .filter(Expr.Access::writes)
                                        .forEach(access -> forget(access.place(), access.span()));
                                if (part instanceof Expr.Quantified quantified) {
                                    known.remove(quantified.cell());
                                }
                            },
                            part -> {
                                if (part instanceof Statement.ForEach loop) {
                                    known.remove(loop.cell());
                                }
                            })
                    .through(statement);
        }
    }

    private void forget(Lvalue lvalue, int span) {
        if (lvalue.storage() == Lvalue.Storage.SCRATCH && lvalue.origin() == null) {
            Arrays.stream(lvalue.candidates())
                    .forEach(first -> known.keySet().removeIf(cell -> cell >= first && cell < first + span));
        }
    }

    /** Records the accesses of an expression in the order of evaluation, and returns a range of its values. */
    private Range walk(Expr expression) {
        if (expression instanceof Expr.Constant constant) {
            return Range.of(constant.value());
        } else if (expression instanceof Expr.Read read) {
            read(read.lvalue());
            mayFault |= read.lvalue().origin() != null;
            boolean isFollowed =
                    read.lvalue().isLocal() && !escaped.get(read.lvalue().base());
            return isFollowed ? known.getOrDefault(read.lvalue().base(), read.range()) : read.range();
        } else if (expression instanceof Expr.AtLocation at) {
            reads.set(locationVariable(network, at.process()));
            return Range.BOOLEAN;
        } else if (expression instanceof Expr.Binary binary) {
            Range left = walk(binary.left());
            Range right = binary.operator().isLogical() ? perhaps(binary.right()) : walk(binary.right());
            return combine(binary.operator(), left, right);
        } else if (expression instanceof Expr.Conditional choice) {
            walk(choice.condition());
            return perhaps(choice.then()).hull(perhaps(choice.otherwise()));
        } else if (expression instanceof Expr.Sequence sequence) {
            Range last = Range.ALL;
            for (Expr part : sequence.parts()) {
                last = walk(part);
            }
            return last;
        } else if (expression instanceof Expr.Assign assign) {
            assign(assign);
            return assign.target().range();
        }
        walkForAccesses(expression);
        return expression instanceof Expr.Same ? Range.BOOLEAN : Range.ALL;
    }

    private void walkForAccesses(Expr expression) {
        if (expression instanceof Expr.Quantified quantified) {
            repeat(quantified.cell(), quantified.range(), new Statement.Run(quantified.body()));
        } else if (expression instanceof Expr.Call call) {
            call(call.routine());
        }
        for (Expr.Access access : Expr.Access.of(expression)) {
            BitSet variables = place(access.place(), access.span());
            if (access.reads()) {
                reads.or(variables);
                mayFault |= isMeta(access.place());
            }
            if (access.writes()) {
                writes.or(variables);
                forget(access.place(), access.span());
            }
        }
        if (expression instanceof Expr.SetClock set) {
            mayFault |= walk(set.offset()).min() < 0;
        } else if (expression instanceof Expr.Address address
                && address.writable()
                && address.lvalue().storage() == Lvalue.Storage.SCRATCH) {
            Arrays.stream(address.lvalue().candidates()).forEach(first -> escaped.set(first, first + address.span()));
        }
        mayFault |= expression instanceof Expr.Copy;
    }

    private Range perhaps(Expr expression) {
        Range values = walk(expression);
        forget(new Statement.Run(expression));
        return values;
    }

    private Range combine(Operator operator, Range left, Range right) {
        Range result = RangeArithmetic.combine(operator, left, right);
        mayFault |= RangeArithmetic.mayFault(operator, right, result);
        return result;
    }

    private void call(Routine routine) {
        if (++calls <= MAX_CALLS) {
            perhaps(routine.body());
            return;
        }
        known.clear();
        if (enteredWithoutValues.add(routine)) {
            perhaps(routine.body());
        }
    }

    private void assign(Expr.Assign assign) {
        Lvalue place = assign.place();
        BitSet variables = place(place, 1);
        Range values = walk(assign.value());
        Operator operator = assign.operator();
        if (operator != null) {
            reads.or(variables);
            mayFault |= isMeta(place);
            values = combine(operator, assign.target().range(), values);
        }
        writes.or(variables);
        Range stored = values.meet(assign.target().range());
        mayFault |= !stored.equals(values);
        forget(place, 1);
        if (place.isLocal() && !stored.isEmpty()) {
            known.put(place.base(), stored);
        }
    }

    private void read(Lvalue lvalue) {
        reads.or(place(lvalue, 1));
        mayFault |= isMeta(lvalue);
    }

    private boolean isMeta(Lvalue lvalue) {
        return lvalue.storage() == Lvalue.Storage.STATE
                && network.cells().get(lvalue.base()).metaVariable() != null;
    }

    /** Records the accesses of the address's code, and returns the variables that the lvalue may denote. */
    private BitSet place(Lvalue lvalue, int span) {
        Optional.ofNullable(lvalue.origin()).ifPresent(this::walk);
        boolean isClock = lvalue.storage() == Lvalue.Storage.CLOCK;
        boolean isVariable = lvalue.origin() == null
                && (isClock ? lvalue.base() > 0 : lvalue.storage() == Lvalue.Storage.STATE && !isMeta(lvalue));
        IntStream firsts = IntStream.of(isClock ? clockVariable(network, lvalue.base()) : lvalue.base());
        for (Lvalue.Subscript subscript : lvalue.subscripts()) {
            Range values = walk(subscript.index());
            Range valid = values.meet(subscript.indices());
            mayFault |= !valid.equals(values);
            firsts = firsts.flatMap(first -> valid.values()
                    .map(index -> first + (index - subscript.indices().min()) * subscript.stride()));
        }
        BitSet variables = new BitSet();
        if (isVariable) {
            firsts.forEach(first -> variables.set(first, first + span));
        }
        return variables;
    }
}
