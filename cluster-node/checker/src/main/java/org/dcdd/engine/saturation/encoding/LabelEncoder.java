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
import org.dcdd.engine.saturation.encoding.SymbolicAccess.Candidate;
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
    static final long STEPS_FOR_A_LABEL = 200_000;
    static final long STEPS_FOR_A_QUERY = 20_000_000;

    private record Code(Expr label, ReadWriteSet use) {}

    final TermFactory terms;
    final LevelLayout levels;
    final StateVariables slots;
    final SymbolicAccess memory;

    /** For the first cell of each array with a computed index: the addresses that access it, by their terms. */
    final SortedMap<Integer, SortedMap<Integer, Candidate>> computedIndices = new TreeMap<>();

    private final List<Code> deferred = new ArrayList<>();
    private final IdentityHashMap<Object, Integer> codeOfSource = new IdentityHashMap<>();
    private long steps = STEPS_FOR_A_LABEL;

    LabelEncoder(LevelLayout levels) {
        this.levels = levels;
        this.slots = levels.slots;
        this.terms = new TermFactory(this::runDeferred, slots.network.wraps());
        this.memory = new SymbolicAccess(terms, slots);
    }

    /** Sets the step limit of each symbolic execution from now on. */
    void allow(long stepsForEach) {
        steps = stepsForEach;
    }

    /** Returns a new store that holds the source state of a step. */
    SymbolicStore source() {
        return new SymbolicStore(terms, slot -> levels.before(terms, slot));
    }

    int value(Expr expression, SymbolicStore store) {
        return run(expression, expression, store);
    }

    /** Returns the term for the number of a clock or a channel. */
    int number(Lvalue place, SymbolicStore store) {
        return run(place, new Expr.Address(place, 1, false), store);
    }

    void update(Statement update, SymbolicStore store) {
        store.check(run(update, new Expr.Call(new Routine("update", update)), store));
    }

    /** @param source the object that the label was made from, whose identity is the key of a deferred label */
    private int run(Object source, Expr label, SymbolicStore store) {
        if (!codeOfSource.containsKey(source)) {
            try {
                SymbolicExecution run =
                        new SymbolicExecution(memory, store::get, OptionalLong.of(steps), this::noteComputedIndex);
                int value = run.run(label);
                run.effects().forEach(store::set);
                return value;
            } catch (SymbolicExecution.TooLong tooLong) {
                codeOfSource.put(source, deferred.size());
                deferred.add(new Code(label, ReadWriteSet.of(label, slots)));
            }
        }
        return defer(requireNonNull(codeOfSource.get(source)), store);
    }

    private void noteComputedIndex(Candidate spot) {
        computedIndices
                .computeIfAbsent(spot.candidates()[0], unused -> new TreeMap<>())
                .put(spot.number(), spot);
    }

    private int defer(int code, SymbolicStore store) {
        ReadWriteSet use = deferred.get(code).use();
        List<Integer> written = use.written();
        int[] results =
                terms.deferred(code, use.used().stream().mapToInt(store::get).toArray(), written.size() + 1);
        for (int index = 0; index < written.size(); index++) {
            int slot = written.get(index);
            Range range = slots.range(slot);
            int value = slots.isClock(slot) ? memory.clamped(results[index], range) : results[index];
            store.set(slot, slots.isMeta(slot) ? value : terms.orElse(terms.within(value, range), range.min()));
        }
        return results[written.size()];
    }

    /** Runs a deferred label on constants. Any thread may call this, each with its own factory. */
    private int[] runDeferred(TermFactory on, int number, int[] arguments) {
        Code code = deferred.get(number);
        IntUnaryOperator before =
                slot -> arguments[Collections.binarySearch(code.use().used(), slot)];
        SymbolicExecution run =
                new SymbolicExecution(new SymbolicAccess(on, slots), before, OptionalLong.empty(), spot -> {});
        int value = run.run(code.label());
        Map<Integer, Integer> effects = run.effects();
        return IntStream.concat(
                        code.use().written().stream()
                                .mapToInt(slot -> effects.getOrDefault(slot, before.applyAsInt(slot))),
                        IntStream.of(value))
                .toArray();
    }

    /** Encodes a guard or an invariant. */
    int convex(Condition condition, SymbolicStore store) {
        if (condition instanceof Condition.All all) {
            return terms.all(all.operands().stream()
                    .map(operand -> convex(operand, store))
                    .toList());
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
        Candidate right = clock(atom.right(), store);
        int difference = memory.select(
                clock(atom.left(), store),
                left -> memory.select(right, other -> memory.difference(store, left, other)));
        int bound = terms.within(value(atom.bound(), store), new Range(-slots.ceiling, slots.ceiling));
        return terms.binary(atom.strict() ? Operator.LESS : Operator.AT_MOST, difference, memory.inUnits(bound));
    }

    private Candidate clock(Lvalue place, SymbolicStore store) {
        return new Candidate(number(place, store), slots.references.clocksOf(place));
    }
}
