package org.dcdd.engine.saturation.encoding;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.dcdd.engine.saturation.term.TermFactory;
import org.dcdd.engine.saturation.term.VariableOrder;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.semantics.symmetry.SymmetryGroup;

/**
 * Encodes dense time as silent events on regions, after Wang. A clock is <em>integer</em>, <em>open</em> (between two
 * integers), or <em>shielded</em> (above its largest constant). Open clocks are ordered by their fractions, and two
 * have equal fractions unless a <em>gap bit</em> is set between them. That holds in every state, so an action need not
 * care where its clocks are.
 *
 * <p>Time passes only in a <em>normal</em> state: integer clocks first, then open ones, then shielded ones, with gap
 * bits only on open ones. Wang's permutations lead there, as swaps of neighbours. They move a clock that was reset or
 * has reached an integer to the front, and one that has become shielded to the back.
 */
final class RegionEvents {
    /** The events that lead to a normal state. */
    final List<Event> permutations = new ArrayList<>();

    final List<Event> delays;

    final int isNormal;

    /** Holds in the normal states whose region no delay can leave. */
    final int isTimeStable;

    private final LabelEncoder labels;
    private final TermFactory terms;
    private final StateVariables variables;
    private final EffectEncoder effects;
    private final ClockOrder clockOrder;
    private final int size;

    RegionEvents(LabelEncoder labels, EventBuilder actions, ClockOrder clockOrder) {
        this.labels = labels;
        this.terms = labels.terms;
        this.variables = labels.variables;
        this.effects = actions.effects;
        this.clockOrder = clockOrder;
        this.size = clockOrder.clocks().size();
        for (int position = 0; position < size; position++) {
            permutations.add(passGapToPrevious(position));
            if (position + 1 < size) {
                permutations.add(swap(position));
            }
        }
        isNormal = terms.all(ImmutableLists.tabulate(
                size, position -> terms.not(terms.or(hasStrayGap(position), isOutOfOrder(position)))));
        int mayWait = terms.and(actions.canWait(), isNormal);
        delays = List.of(leaveIntegers(mayWait, true), reachIntegers(mayWait, true));
        int canDelay = terms.or(
                leaveIntegers(mayWait, false).guard(),
                reachIntegers(mayWait, false).guard());
        isTimeStable = terms.and(isNormal, terms.not(terms.orElse(canDelay, 0)));
    }

    List<Event> all() {
        return Stream.concat(permutations.stream(), delays.stream()).toList();
    }

    private int clockAt(int position) {
        return variables.clock(clockOrder.clocks().get(position));
    }

    private int gapAt(int position) {
        return variables.gap(clockOrder.clocks().get(position));
    }

    private int before(int variable) {
        return labels.levels.before(terms, variable);
    }

    private int isInteger(int position) {
        return position == size
                ? TermFactory.FALSE
                : terms.not(terms.withConstant(Operator.REMAINDER, before(clockAt(position)), 2));
    }

    private int isShielded(int position) {
        if (position == size) {
            return TermFactory.TRUE;
        }
        return terms.is(
                before(clockAt(position)), variables.range(clockAt(position)).max());
    }

    private int isOpen(int position) {
        return terms.not(terms.or(isInteger(position), isShielded(position)));
    }

    /** Returns the condition that a clock is no longer open but still has its gap bit. */
    private int hasStrayGap(int position) {
        return terms.and(terms.not(isOpen(position)), before(gapAt(position)));
    }

    /** Returns the condition that the next clock belongs before this one. */
    private int isOutOfOrder(int position) {
        return terms.or(
                terms.and(terms.not(isInteger(position)), isInteger(position + 1)),
                terms.and(isShielded(position), terms.not(isShielded(position + 1))));
    }

    private Event passGapToPrevious(int position) {
        SymbolicStore store = labels.source();
        store.set(gapAt(position), TermFactory.FALSE);
        if (position > 0) {
            store.set(gapAt(position - 1), TermFactory.TRUE);
        }
        return Event.silent(labels.levels, hasStrayGap(position), labels.levels.writes(terms, store));
    }

    private Event swap(int position) {
        SymmetryGroup group = clockOrder.group();
        int[] permutation = group.swapAfter(clockOrder.first() + position);
        SymbolicStore store = labels.source();
        for (int variable = 0; variable < variables.network.stateLength(); variable++) {
            List<Integer> flags = variables.flagsOf(variable);
            if (flags.isEmpty()) {
                store.set(
                        group.imageOfVariable(variable, permutation), renamed(variable, clockOrder.first() + position));
            } else {
                exchange(flags.get(position), flags.get(position + 1), store);
            }
        }
        exchange(clockAt(position), clockAt(position + 1), store);
        exchange(gapAt(position), gapAt(position + 1), store);
        int guard = terms.and(
                isOutOfOrder(position), terms.not(terms.or(hasStrayGap(position), hasStrayGap(position + 1))));
        OptionalInt swapped = OptionalInt.of(clockOrder.first() + position);
        return new Event(labels.levels, List.of(), List.of(), guard, labels.levels.writes(terms, store), swapped);
    }

    private void exchange(int variable, int other, SymbolicStore store) {
        store.set(variable, before(other));
        store.set(other, before(variable));
    }

    /** Returns the term for a variable's value after a process id has been swapped with the next id. */
    private int renamed(int variable, int id) {
        OptionalInt one = clockOrder.group().valueFor(variable, id);
        if (one.isEmpty() || !variables.range(variable).contains(one.getAsInt())) {
            return before(variable);
        }
        int other = clockOrder.group().valueFor(variable, id + 1).orElseThrow();
        return terms.conditional(
                terms.is(before(variable), one.getAsInt()),
                terms.constant(other),
                terms.conditional(terms.is(before(variable), other), terms.constant(one.getAsInt()), before(variable)));
    }

    /** Returns the delay in which the integer clocks become open, with the smallest fraction. */
    private Event leaveIntegers(int mayWait, boolean guesses) {
        SymbolicStore store = labels.source();
        List<Integer> conditions = new ArrayList<>(List.of(isInteger(0), mayWait));
        for (int position = 0; position < size; position++) {
            int isLastInteger = terms.and(isInteger(position), terms.not(isInteger(position + 1)));
            isLastInteger = guesses ? guess(position, isLastInteger, conditions) : isLastInteger;
            store.set(clockAt(position), terms.binary(Operator.ADD, before(clockAt(position)), isInteger(position)));
            store.set(gapAt(position), terms.or(before(gapAt(position)), isLastInteger));
        }
        return effects.delay(conditions, store);
    }

    /** Returns the delay in which no clock is integer, and the open clocks with the largest fraction become so. */
    private Event reachIntegers(int mayWait, boolean guesses) {
        SymbolicStore store = labels.source();
        List<Integer> conditions = new ArrayList<>(List.of(isOpen(0), mayWait));
        int nextReaches = TermFactory.FALSE;
        for (int position = size - 1; position >= 0; position--) {
            int isWithNext = terms.and(terms.not(before(gapAt(position))), nextReaches);
            int reaches = terms.and(isOpen(position), terms.or(isShielded(position + 1), isWithNext));
            reaches = guesses ? guess(position, reaches, conditions) : reaches;
            store.set(clockAt(position), terms.binary(Operator.ADD, before(clockAt(position)), reaches));
            store.set(gapAt(position), terms.and(before(gapAt(position)), terms.not(reaches)));
            nextReaches = reaches;
        }
        return effects.delay(conditions, store);
    }

    /** Guesses a condition that depends on later levels with a choice variable, and checks it on the way down. */
    private int guess(int position, int truth, List<Integer> conditions) {
        int guess = terms.variable(VariableOrder.choice(labels.levels.levelOf(clockAt(position))), Range.BOOLEAN);
        conditions.add(terms.binary(Operator.EQUAL, guess, truth));
        return guess;
    }
}
