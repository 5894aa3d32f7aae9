package org.dcdd.engine.saturation.encoding;

import static org.dcdd.engine.saturation.term.TermFactory.FALSE;
import static org.dcdd.engine.saturation.term.TermFactory.FAULT;
import static org.dcdd.engine.saturation.term.TermFactory.TRUE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import org.dcdd.engine.saturation.encoding.SymbolicAccess.Address;
import org.dcdd.engine.saturation.term.TermFactory;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.model.Statement;
import org.dcdd.model.code.EvaluationContext;

/**
 * Executes one label on terms in place of numbers. Calls are inlined and loops unrolled. A branch that depends on the
 * state is taken both ways, and the results are merged. On constant input this is a plain interpreter.
 */
final class SymbolicExecution {
    /** The pseudo-variable that tells whether the current function has returned. */
    private static final int RETURNED = -1;

    private static final int MAX_FORK_DEPTH = 256;

    /** Thrown when the label cannot be turned into a term within the limits of the execution. */
    static final class LimitExceeded extends RuntimeException {
        LimitExceeded() {
            super(null, null, false, false);
        }
    }

    private final TermFactory terms;
    private final StateVariables variables;
    private final SymbolicAccess access;
    private final Consumer<Address> onComputedIndex;
    private final boolean limited;
    private SymbolicStore store;
    private long stepsLeft;
    private long roundsLeft = EvaluationContext.MAX_LOOP_ROUNDS;
    private int forkDepth;

    /** @param steps the step limit, which may be absent only if the state is constant */
    SymbolicExecution(
            SymbolicAccess access, IntUnaryOperator state, OptionalLong steps, Consumer<Address> onComputedIndex) {
        this.access = access;
        this.terms = access.terms();
        this.variables = access.variables();
        this.onComputedIndex = onComputedIndex;
        this.limited = steps.isPresent();
        this.stepsLeft = steps.orElse(Long.MAX_VALUE);
        this.store = new SymbolicStore(
                terms,
                variable -> variable == RETURNED
                        ? FALSE
                        : variable < variables.count()
                                ? state.applyAsInt(variable)
                                : terms.constant(variables.network.scratch().initial(variable - variables.count())));
    }

    /** Returns the term for the label's value, which is a fault wherever the label faults. */
    int run(Expr label) {
        int value = evaluate(label);
        return terms.conditional(store.status(), value, FAULT);
    }

    /** Returns the new terms of the state variables that the execution has written. */
    SortedMap<Integer, Integer> effects() {
        SortedMap<Integer, Integer> effects = new TreeMap<>();
        store.written().stream()
                .filter(variable -> variable != RETURNED && variable < variables.count())
                .forEach(variable -> effects.put(variable, store.get(variable)));
        return effects;
    }

    private void spend(long steps) {
        stepsLeft -= steps;
        if (stepsLeft < 0) {
            throw new LimitExceeded();
        }
    }

    /** Too many loop rounds are a fault only if the count is exact, which needs an execution that never forks. */
    private void countRound() {
        if (--roundsLeft < 0 && limited) {
            throw new LimitExceeded();
        }
        store.check(roundsLeft < 0 ? FAULT : TRUE);
    }

    private int evaluate(Expr expression) {
        spend(1);
        if (store.hasFailed()) {
            return FAULT;
        } else if (expression instanceof Expr.Constant constant) {
            return terms.constant(constant.value());
        } else if (expression instanceof Expr.Read read) {
            int value = access.read(store, locate(read.lvalue()));
            return read.lvalue().origin() == null ? value : terms.within(value, read.range());
        } else if (expression instanceof Expr.AtLocation at) {
            return terms.is(store.get(variables.location(at.process())), at.location());
        } else if (expression instanceof Expr.Binary binary) {
            return binary(binary);
        } else if (expression instanceof Expr.Conditional choice) {
            return either(
                    evaluate(choice.condition()), () -> evaluate(choice.then()), () -> evaluate(choice.otherwise()));
        } else if (expression instanceof Expr.Quantified quantified) {
            return quantified(quantified);
        } else if (expression instanceof Expr.Same same) {
            return same(locate(same.left()), locate(same.right()), same.cells());
        } else if (expression instanceof Expr.Address addressOf) {
            return locate(addressOf.lvalue()).number();
        }
        return evaluateEffect(expression);
    }

    private int evaluateEffect(Expr expression) {
        if (expression instanceof Expr.Assign assign) {
            return assign(assign);
        } else if (expression instanceof Expr.Copy copy) {
            copy(locate(copy.target()), locate(copy.source()), copy.ranges());
            return FALSE;
        } else if (expression instanceof Expr.SetClock set) {
            Address clock = locate(set.clock());
            Address source = locate(set.source());
            int offset = access.checked(store, terms.within(evaluate(set.offset()), new Range(0, variables.ceiling)));
            access.setClock(store, clock, source, offset);
            return offset;
        } else if (expression instanceof Expr.Call call) {
            execute(call.routine().body());
            store.set(RETURNED, FALSE);
            return FALSE;
        } else if (expression instanceof Expr.Sequence sequence) {
            int last = FALSE;
            for (Expr part : sequence.parts()) {
                store.check(last);
                last = evaluate(part);
            }
            return last;
        }
        throw UnsuitableException.lacksEncodingFor(expression);
    }

    private int binary(Expr.Binary binary) {
        int left = evaluate(binary.left());
        if (!binary.operator().isLogical()) {
            return terms.binary(binary.operator(), left, evaluate(binary.right()));
        }
        int[] right = {FALSE};
        int needsRight = binary.operator() == Operator.AND ? left : terms.not(left);
        branch(needsRight, () -> right[0] = evaluate(binary.right()), () -> {});
        return terms.binary(binary.operator(), left, right[0]);
    }

    private int either(int condition, IntSupplier then, IntSupplier otherwise) {
        int[] values = {FALSE, FALSE};
        branch(condition, () -> values[0] = then.getAsInt(), () -> values[1] = otherwise.getAsInt());
        return terms.conditional(condition, values[0], values[1]);
    }

    /** Runs one branch, or both and merges them. The caller must account for the condition's own faults. */
    private void branch(int condition, Runnable then, Runnable otherwise) {
        if (condition == FAULT) {
            store.check(condition);
        } else if (terms.isConstant(condition)) {
            (condition == FALSE ? otherwise : then).run();
        } else {
            SymbolicStore ifTrue = inFork(then);
            SymbolicStore ifFalse = inFork(otherwise);
            spend((long) ifTrue.written().size() + ifFalse.written().size());
            store.join(condition, ifTrue, ifFalse);
        }
    }

    private SymbolicStore inFork(Runnable code) {
        if (++forkDepth > MAX_FORK_DEPTH) {
            throw new LimitExceeded();
        }
        SymbolicStore outer = store;
        SymbolicStore fork = outer.fork();
        store = fork;
        code.run();
        store = outer;
        forkDepth--;
        return fork;
    }

    /** A quantifier's body writes only locals, so each instance runs in a fork of its own. */
    private int quantified(Expr.Quantified quantified) {
        Operator operator = quantified.operator();
        int neutral = operator == Operator.AND ? TRUE : FALSE;
        List<Integer> bodies = new ArrayList<>();
        long magnitude = 0;
        for (long value = quantified.range().min(); value <= quantified.range().max() && !store.hasFailed(); value++) {
            countRound();
            store.set(variables.count() + quantified.cell(), terms.constant((int) value));
            int[] body = {FALSE};
            inFork(() -> body[0] = run(quantified.body()));
            bodies.add(body[0]);
            magnitude += Math.max(terms.max(body[0]), -(long) terms.min(body[0]));
            if (body[0] == FAULT || (operator.isLogical() && terms.truth(body[0]) == terms.not(neutral))) {
                break;
            }
        }
        // Only a sum that cannot overflow may be added in any order.
        return operator.isLogical() || magnitude < Integer.MAX_VALUE
                ? terms.join(operator, neutral, bodies)
                : bodies.stream().reduce(neutral, (sum, body) -> terms.binary(operator, sum, body));
    }

    private Address locate(Lvalue lvalue) {
        int origin = lvalue.origin() != null
                ? evaluate(lvalue.origin())
                : terms.constant(lvalue.storage() == Lvalue.Storage.SCRATCH ? variables.count() : 0);
        int number = terms.withConstant(Operator.ADD, origin, lvalue.base());
        for (Lvalue.Subscript subscript : lvalue.subscripts()) {
            int checked = terms.within(evaluate(subscript.index()), subscript.indices());
            int index = terms.withConstant(
                    Operator.SUBTRACT, checked, subscript.indices().min());
            number = terms.binary(
                    Operator.ADD, number, terms.withConstant(Operator.MULTIPLY, index, subscript.stride()));
        }
        if (terms.isConstant(number) || number == FAULT) {
            store.check(number);
            return new Address(number, number == FAULT ? new int[0] : new int[] {terms.min(number)});
        }
        Address address =
                new Address(number, candidates(lvalue, origin, new Range(terms.min(number), terms.max(number))));
        if (lvalue.storage() == Lvalue.Storage.STATE) {
            onComputedIndex.accept(address);
        }
        return address;
    }

    private int[] candidates(Lvalue lvalue, int origin, Range numbers) {
        if (terms.isConstant(origin)) {
            spend(lvalue.candidateCount());
            return Arrays.stream(lvalue.candidates())
                    .map(candidate -> candidate + terms.min(origin))
                    .filter(numbers::contains)
                    .sorted()
                    .toArray();
        }
        if (lvalue.storage() == Lvalue.Storage.CLOCK) {
            return Arrays.stream(variables.references.clocksOf(lvalue))
                    .filter(numbers::contains)
                    .toArray();
        }
        // A reference that may point to several variables is followed only if all are cells of the state.
        if (lvalue.storage() != Lvalue.Storage.REFERENCED || numbers.min() < 0 || !variables.isCell(numbers.max())) {
            throw new LimitExceeded();
        }
        spend(numbers.size());
        return numbers.values().toArray();
    }

    private int same(Address left, Address right, int cells) {
        spend((long) cells * (left.candidates().length + right.candidates().length));
        return terms.all(ImmutableLists.tabulate(cells, cell -> {
            int one = access.read(store, access.shifted(left, cell));
            return terms.binary(Operator.EQUAL, one, access.read(store, access.shifted(right, cell)));
        }));
    }

    private void copy(Address target, Address source, List<Range> ranges) {
        spend((long) ranges.size() * (target.candidates().length + source.candidates().length));
        for (int cell = 0; cell < ranges.size(); cell++) {
            int value = terms.within(access.read(store, access.shifted(source, cell)), ranges.get(cell));
            access.write(store, access.shifted(target, cell), value);
        }
    }

    private int assign(Expr.Assign assign) {
        Address target = locate(assign.target().lvalue());
        int operand = evaluate(assign.value());
        Operator operator = assign.operator();
        int old = operator == null ? FALSE : access.read(store, target);
        int value = operator == null ? operand : terms.binary(operator, old, operand);
        int stored =
                access.write(store, target, terms.within(value, assign.target().range()));
        return operator != null && assign.yieldsOld() ? old : stored;
    }

    private void execute(Statement statement) {
        spend(1);
        if (statement instanceof Statement.Run run) {
            execute(run.expression());
        } else if (statement instanceof Statement.Block block) {
            List<Statement> parts = block.statements();
            repeat(0, step -> TermFactory.of(step < parts.size()), step -> execute(parts.get(step)));
        } else if (statement instanceof Statement.If choice) {
            int condition = access.checked(store, evaluate(choice.condition()));
            branch(condition, () -> execute(choice.then()), () -> execute(choice.otherwise()));
        } else if (statement instanceof Statement.While loop) {
            IntUnaryOperator continues = round -> round == 0 && loop.bodyFirst() ? TRUE : evaluate(loop.condition());
            repeat(0, continues, round -> {
                countRound();
                execute(loop.body());
            });
        } else if (statement instanceof Statement.ForEach loop) {
            repeat(0, round -> TermFactory.of(round < loop.range().size()), round -> {
                countRound();
                int value = loop.range().min() + round;
                store.set(variables.count() + loop.cell(), terms.constant(value));
                execute(loop.body());
            });
        } else if (statement instanceof Statement.Assert assertion) {
            store.check(terms.conditional(evaluate(assertion.condition()), TRUE, FAULT));
        } else if (statement instanceof Statement.Return) {
            store.set(RETURNED, TRUE);
        } else {
            throw UnsuitableException.lacksEncodingFor(statement);
        }
    }

    private void execute(Expr expression) {
        if (expression instanceof Expr.Assign assign
                && assign.target().lvalue().storage() == Lvalue.Storage.STATE
                && variables.isMeta(assign.target().lvalue().base())
                && assign.onlyCounts()) {
            Address counter = locate(assign.target().lvalue());
            store.check(counter.number());
            branch(terms.faults(access.read(store, counter)), () -> {}, () -> store.check(evaluate(assign)));
        } else {
            store.check(evaluate(expression));
        }
    }

    /** Runs numbered steps while a condition holds and the function has not returned. */
    private void repeat(int first, IntUnaryOperator condition, IntConsumer action) {
        for (int next = first; !store.hasFailed(); next++) {
            int step = next;
            if (store.get(RETURNED) != FALSE) {
                branch(store.get(RETURNED), () -> {}, () -> {
                    store.set(RETURNED, FALSE);
                    repeat(step, condition, action);
                });
                return;
            }
            int continues = terms.truth(access.checked(store, condition.applyAsInt(step)));
            if (continues != TRUE) {
                Runnable theRest = () -> {
                    action.accept(step);
                    repeat(step + 1, condition, action);
                };
                branch(continues, theRest, () -> {});
                return;
            }
            action.accept(step);
        }
    }
}
