package org.dcdd.engine.saturation.encoding;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.dcdd.engine.saturation.encoding.SymbolicAccess.Address;
import org.dcdd.engine.saturation.term.TermFactory;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.model.Routine;
import org.dcdd.model.Statement;

/**
 * Turns a network's labels and its queries' conditions into terms. A label that symbolic execution cannot finish, such
 * as a loop whose end depends on the state, is <em>deferred</em>: it runs once all that it may read is known.
 */
final class LabelEncoder {
    static final long MAX_LABEL_STEPS = 200_000;
    static final long MAX_QUERY_STEPS = 20_000_000;

    final TermFactory terms;
    final LevelLayout levels;
    final StateVariables variables;
    final SymbolicAccess access;

    /** For the first cell of each array with a computed index: the addresses that access it, by their terms. */
    final SortedMap<Integer, SortedMap<Integer, Address>> computedIndices = new TreeMap<>();

    private final List<DeferredLabel> deferred = new ArrayList<>();
    private final IdentityHashMap<Object, Integer> codeOfSource = new IdentityHashMap<>();
    private long steps = MAX_LABEL_STEPS;

    LabelEncoder(LevelLayout levels) {
        this.levels = levels;
        this.variables = levels.variables;
        this.terms = new TermFactory(this::runDeferred, variables.network.wraps());
        this.access = new SymbolicAccess(terms, variables);
    }

    /** Sets the step limit of each symbolic execution from now on. */
    void setStepLimit(long stepsForEach) {
        steps = stepsForEach;
    }

    /** Returns a new store that holds the source state of a step. */
    SymbolicStore source() {
        return new SymbolicStore(terms, variable -> levels.before(terms, variable));
    }

    int value(Expr expression, SymbolicStore store) {
        return run(expression, expression, store);
    }

    /** Returns the term for the number of a clock or a channel. */
    int number(Lvalue lvalue, SymbolicStore store) {
        return run(lvalue, new Expr.Address(lvalue, 1, false), store);
    }

    void update(Statement update, SymbolicStore store) {
        store.check(run(update, new Expr.Call(new Routine("update", update)), store));
    }

    /** @param source the object that the label was made from, whose identity is the key of a deferred label */
    private int run(Object source, Expr label, SymbolicStore store) {
        if (!codeOfSource.containsKey(source)) {
            try {
                SymbolicExecution run =
                        new SymbolicExecution(access, store::get, OptionalLong.of(steps), this::noteComputedIndex);
                int value = run.run(label);
                run.effects().forEach(store::set);
                return value;
            } catch (SymbolicExecution.LimitExceeded tooLong) {
                codeOfSource.put(source, deferred.size());
                deferred.add(DeferredLabel.of(label, variables));
            }
        }
        return defer(requireNonNull(codeOfSource.get(source)), store);
    }

    private void noteComputedIndex(Address address) {
        computedIndices
                .computeIfAbsent(address.candidates()[0], unused -> new TreeMap<>())
                .put(address.number(), address);
    }

    private int defer(int code, SymbolicStore store) {
        DeferredLabel label = deferred.get(code);
        List<Integer> written = label.written();
        int[] results =
                terms.deferred(code, label.used().stream().mapToInt(store::get).toArray(), written.size() + 1);
        for (int index = 0; index < written.size(); index++) {
            int variable = written.get(index);
            Range range = variables.range(variable);
            int value = variables.isClock(variable) ? access.clamped(results[index], range) : results[index];
            store.set(
                    variable,
                    variables.isMeta(variable) ? value : terms.orElse(terms.within(value, range), range.min()));
        }
        return results[written.size()];
    }

    /** Runs a deferred label on constants. Any thread may call this, each with its own factory. */
    private int[] runDeferred(TermFactory factory, int number, int[] arguments) {
        DeferredLabel code = deferred.get(number);
        IntUnaryOperator before = variable -> arguments[Collections.binarySearch(code.used(), variable)];
        SymbolicExecution run = new SymbolicExecution(
                new SymbolicAccess(factory, variables), before, OptionalLong.empty(), address -> {});
        int value = run.run(code.label());
        Map<Integer, Integer> effects = run.effects();
        IntStream written = code.written().stream()
                .mapToInt(variable -> effects.getOrDefault(variable, before.applyAsInt(variable)));
        return IntStream.concat(written, IntStream.of(value)).toArray();
    }

    /** Encodes a guard or an invariant. */
    int convex(Condition condition, SymbolicStore store) {
        if (condition instanceof Condition.All all) {
            return terms.all(ImmutableLists.map(all.operands(), operand -> convex(operand, store)));
        } else if (condition instanceof Condition.Any any) {
            return disjunction(any.inOrderOfConvexEvaluation(), operand -> convex(operand, store), false);
        } else if (condition instanceof Condition.Test test) {
            return terms.truth(value(test.expression(), store));
        } else if (condition instanceof Condition.ClockBound atom) {
            return comparison(atom, store);
        }
        throw UnsuitableException.lacksEncodingFor(condition);
    }

    /**
     * Encodes a disjunction. An operand is evaluated where those before it are false, which for a clock constraint may
     * be only between ticks. {@code seesEveryInstant} says that the caller evaluates every reached valuation.
     */
    int disjunction(List<Condition> operands, ToIntFunction<Condition> encoder, boolean seesEveryInstant) {
        List<Integer> parts = new ArrayList<>();
        boolean afterClocks = false;
        for (Condition operand : operands) {
            int part = encoder.applyAsInt(operand);
            if (afterClocks && !seesEveryInstant && terms.mayFault(part)) {
                throw new UnsuitableException(
                        "an operand that may fail is evaluated only where a clock comparison is false");
            }
            parts.add(part);
            afterClocks |= operand.mentionsClocks();
        }
        return terms.any(parts);
    }

    private int comparison(Condition.ClockBound atom, SymbolicStore store) {
        Address right = clock(atom.right(), store);
        int difference = access.select(
                clock(atom.left(), store),
                left -> access.select(right, other -> access.difference(store, left, other)));
        int bound = terms.within(value(atom.bound(), store), new Range(-variables.ceiling, variables.ceiling));
        return terms.binary(atom.strict() ? Operator.LESS : Operator.AT_MOST, difference, access.inUnits(bound));
    }

    private Address clock(Lvalue lvalue, SymbolicStore store) {
        return new Address(number(lvalue, store), variables.references.clocksOf(lvalue));
    }
}
