package org.dcdd.engine.saturation.encoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dcdd.engine.saturation.term.TermFactory;
import org.dcdd.engine.saturation.term.VariableOrder;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.semantics.analysis.ClockCaps;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/**
 * Maps state variables to the levels of the diagram. Most levels hold one variable. Small variables may share a level,
 * as the digits of a mixed-radix number. A variable without a level always has its initial value. While any flag of a
 * cell is set, the cell's own variable holds the value of its first flag.
 */
public final class LevelLayout {
    static final int NONE = -1;

    final StateVariables slots;

    private final List<List<Integer>> slotsOfLevel;
    private final int[] levelOfSlot;

    /** The place value of each variable within its level's value, or 0 if it has the level to itself. */
    private final int[] weightOfSlot;

    LevelLayout(StateVariables slots, List<List<Integer>> slotsOfLevel) {
        this.slots = slots;
        this.slotsOfLevel = slotsOfLevel;
        this.levelOfSlot = new int[slots.count()];
        this.weightOfSlot = new int[slots.count()];
        Arrays.fill(levelOfSlot, NONE);
        for (int level = 0; level < count(); level++) {
            int weight = slotsOf(level).size() > 1 ? 1 : 0;
            for (int slot : slotsOf(level)) {
                levelOfSlot[slot] = level;
                weightOfSlot[slot] = weight;
                weight *= (int) slots.range(slot).size();
            }
        }
    }

    /** Returns the layout with one level for each variable that might need one, in the order of their numbers. */
    static LevelLayout declared(StateVariables slots) {
        return new LevelLayout(
                slots,
                IntStream.range(0, slots.count())
                        .filter(slot -> slots.isLocation(slot)
                                || (!slots.isMeta(slot) && slots.range(slot).size() > 1))
                        .mapToObj(List::of)
                        .toList());
    }

    public int count() {
        return slotsOfLevel.size();
    }

    public String name(int level) {
        return slotsOf(level).stream().map(slots::name).collect(Collectors.joining(", "));
    }

    boolean isTimed(int level) {
        return slotsOf(level).stream().anyMatch(slots::isTimed);
    }

    /** Returns the relation that sets all clocks to zero and keeps everything else. */
    public int withoutClocks(TermFactory terms) {
        int writes = TermFactory.TRUE;
        for (int level = count() - 1; level >= 0; level--) {
            if (isTimed(level)) {
                int value = after(terms, level, slot -> slots.isTimed(slot) ? TermFactory.FALSE : stored(terms, slot));
                writes = terms.write(level, value, writes);
            }
        }
        return terms.event(TermFactory.TRUE, writes);
    }

    /** Returns a level's initial values, ascending. A process that has several has a level to itself. */
    public int[] initial(int level) {
        return slotsOf(level).size() == 1
                ? slots.initial(slotsOf(level).get(0))
                : new int[] {
                    slotsOf(level).stream()
                            .mapToInt(slot ->
                                    (slots.initial(slot)[0] - slots.range(slot).min()) * weightOfSlot[slot])
                            .sum()
                };
    }

    List<Integer> slotsOf(int level) {
        return slotsOfLevel.get(level);
    }

    /** Returns the variables on the levels that a term reads or writes. */
    IntStream slotsIn(TermFactory terms, int term) {
        return Arrays.stream(terms.levelsOf(term))
                .flatMap(level -> slotsOf(level).stream().mapToInt(Integer::intValue));
    }

    int levelOf(int slot) {
        return levelOfSlot[slot];
    }

    int levelOfProcess(int process) {
        return levelOfSlot[slots.location(process)];
    }

    /** Returns the term for a level's value in the source state. */
    int variable(TermFactory terms, int level) {
        int last = slotsOf(level).get(slotsOf(level).size() - 1);
        Range range = slots.range(last);
        return terms.variable(
                VariableOrder.value(level),
                weightOfSlot[last] == 0 ? range : new Range(0, (int) range.size() * weightOfSlot[last] - 1));
    }

    /** Returns the term for a variable in the source state. Reading an unwritten {@code meta} variable is a fault. */
    int before(TermFactory terms, int slot) {
        int value = stored(terms, slot);
        List<Integer> flags = slots.flagsOf(slot);
        for (int at = flags.size() - 1; at >= 0; at--) {
            value = terms.conditional(
                    stored(terms, flags.get(at)),
                    terms.constant(slots.flagAt(flags.get(at)).value()),
                    value);
        }
        return value;
    }

    /** Returns the new values of the levels that the store's writes may change. */
    SortedMap<Integer, Integer> writes(TermFactory terms, SymbolicStore store) {
        SortedMap<Integer, Integer> changed = new TreeMap<>();
        for (int slot : store.written()) {
            int value = store.get(slot);
            if (levelOf(slot) != NONE && value != before(terms, slot)) {
                int own = value;
                for (int flag : slots.flagsOf(slot)) {
                    int isSet = terms.is(value, slots.flagAt(flag).value());
                    changed.put(flag, isSet);
                    int firstValue = slots.flagAt(slots.flagsOf(slot).get(0)).value();
                    own = terms.conditional(isSet, terms.constant(firstValue), own);
                }
                changed.put(slot, own);
            }
        }
        SortedMap<Integer, Integer> writes = new TreeMap<>();
        for (int slot : changed.keySet()) {
            writes.computeIfAbsent(
                    levelOf(slot),
                    level -> after(terms, level, digit -> changed.getOrDefault(digit, stored(terms, digit))));
        }
        return writes;
    }

    private int stored(TermFactory terms, int slot) {
        if (levelOfSlot[slot] == NONE) {
            return slots.isMeta(slot) ? TermFactory.FAULT : terms.constant(slots.initial(slot)[0]);
        }
        int whole = variable(terms, levelOfSlot[slot]);
        if (weightOfSlot[slot] == 0) {
            return whole;
        }
        Range range = slots.range(slot);
        int digits = terms.withConstant(Operator.DIVIDE, whole, weightOfSlot[slot]);
        return terms.withConstant(
                Operator.ADD, terms.withConstant(Operator.REMAINDER, digits, (int) range.size()), range.min());
    }

    /** Returns the term for a level's value, given the terms of its variables. */
    private int after(TermFactory terms, int level, IntUnaryOperator ofSlot) {
        List<Integer> digits = new ArrayList<>();
        for (int slot : slotsOf(level)) {
            int value = ofSlot.applyAsInt(slot);
            if (weightOfSlot[slot] == 0) {
                return value;
            }
            int digit = terms.withConstant(
                    Operator.SUBTRACT, value, slots.range(slot).min());
            digits.add(terms.withConstant(Operator.MULTIPLY, digit, weightOfSlot[slot]));
        }
        return terms.join(Operator.ADD, TermFactory.FALSE, digits);
    }

    /** Returns the condition that a process is in a location. */
    public int isAt(TermFactory terms, int process, int location) {
        return terms.is(before(terms, slots.location(process)), location);
    }

    /** Returns the initial locations of a process, whether or not their invariants hold. */
    public int[] declaredStartsOf(int process) {
        return slots.initial(slots.location(process));
    }

    private int valueOf(int slot, int[] state) {
        for (int flag : slots.flagsOf(slot)) {
            if (valueOf(flag, state) == 1) {
                return slots.flagAt(flag).value();
            }
        }
        if (levelOfSlot[slot] == NONE) {
            return slots.initial(slot)[0];
        }
        Range range = slots.range(slot);
        int whole = state[levelOfSlot[slot]];
        return weightOfSlot[slot] == 0 ? whole : range.min() + whole / weightOfSlot[slot] % (int) range.size();
    }

    /** Returns the network's discrete state, given a value for each level. */
    public int[] discrete(int[] state) {
        return IntStream.range(0, slots.network.stateLength())
                .map(slot -> valueOf(slot, state))
                .toArray();
    }

    /** Returns the zone of the clock valuations that a state stands for. They all behave alike. */
    public Dbm zone(int[] state) {
        ClockCaps caps = slots.caps;
        Constraints constraints = new Constraints();
        for (int clock = 1; clock < slots.network.clocks().size(); clock++) {
            int owner = caps.owner(clock);
            int cap = owner == ClockCaps.NO_OWNER
                    ? caps.highest(clock)
                    : caps.at(clock, valueOf(slots.location(owner), state));
            confine(clock, 0, valueOf(slots.clock(clock), state), new Range(-1, cap), constraints);
        }
        for (ClockCaps.Difference pair : caps.differences()) {
            int value = valueOf(slots.difference(pair.left(), pair.right()), state);
            confine(pair.left(), pair.right(), value, pair.range(), constraints);
        }
        Dbm zone = Dbm.unconstrained(slots.network.clocks().size());
        if (!zone.constrain(constraints)) {
            throw new IllegalStateException("a state stands for no clock values");
        }
        return zone;
    }

    /** Constrains a clock difference to a value. An end of the range stands for all values beyond it. */
    private static void confine(int left, int right, int value, Range range, Constraints constraints) {
        if (value < range.max()) {
            constraints.add(left, right, Bounds.atMost(value));
        }
        if (value > range.min()) {
            constraints.add(right, left, Bounds.atMost(-value));
        }
    }
}
