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

    final StateVariables variables;

    private final List<List<Integer>> variablesOfLevel;
    private final int[] levelOfVariable;

    /** The place value of each variable within its level's value, or 0 if it has the level to itself. */
    private final int[] weightOfVariable;

    LevelLayout(StateVariables variables, List<List<Integer>> variablesOfLevel) {
        this.variables = variables;
        this.variablesOfLevel = variablesOfLevel;
        this.levelOfVariable = new int[variables.count()];
        this.weightOfVariable = new int[variables.count()];
        Arrays.fill(levelOfVariable, NONE);
        for (int level = 0; level < count(); level++) {
            int weight = variablesOf(level).size() > 1 ? 1 : 0;
            for (int variable : variablesOf(level)) {
                levelOfVariable[variable] = level;
                weightOfVariable[variable] = weight;
                weight *= (int) variables.range(variable).size();
            }
        }
    }

    /** Returns the layout with one level for each variable that might need one, in the order of their numbers. */
    static LevelLayout declared(StateVariables variables) {
        return new LevelLayout(variables, ImmutableLists.map(variables.mayNeedLevel(), List::of));
    }

    public int count() {
        return variablesOfLevel.size();
    }

    public String name(int level) {
        return variablesOf(level).stream().map(variables::name).collect(Collectors.joining(", "));
    }

    boolean isTimed(int level) {
        return variablesOf(level).stream().anyMatch(variables::isTimed);
    }

    /** Returns the relation that sets all clocks to zero and keeps everything else. */
    public int withoutClocks(TermFactory terms) {
        IntUnaryOperator cleared = each -> variables.isTimed(each) ? TermFactory.FALSE : stored(terms, each);
        int writes = TermFactory.TRUE;
        for (int level = count() - 1; level >= 0; level--) {
            if (isTimed(level)) {
                writes = terms.write(level, after(terms, level, cleared), writes);
            }
        }
        return terms.event(TermFactory.TRUE, writes);
    }

    /** Returns a level's initial values, ascending. A process that has several has a level to itself. */
    public int[] initial(int level) {
        if (variablesOf(level).size() == 1) {
            return variables.initial(variablesOf(level).get(0));
        }
        int value = 0;
        for (int digit : variablesOf(level)) {
            value += (variables.initial(digit)[0] - variables.range(digit).min()) * weightOfVariable[digit];
        }
        return new int[] {value};
    }

    List<Integer> variablesOf(int level) {
        return variablesOfLevel.get(level);
    }

    /** Returns the variables on the levels that a term reads or writes. */
    IntStream variablesIn(TermFactory terms, int term) {
        return Arrays.stream(terms.levelsOf(term))
                .flatMap(level -> variablesOf(level).stream().mapToInt(Integer::intValue));
    }

    int levelOf(int variable) {
        return levelOfVariable[variable];
    }

    int levelOfProcess(int process) {
        return levelOfVariable[variables.location(process)];
    }

    /** Returns the term for a level's value in the source state. */
    int levelValue(TermFactory terms, int level) {
        int last = variablesOf(level).get(variablesOf(level).size() - 1);
        Range range = variables.range(last);
        return terms.variable(
                VariableOrder.value(level),
                weightOfVariable[last] == 0 ? range : new Range(0, (int) range.size() * weightOfVariable[last] - 1));
    }

    /** Returns the term for a variable in the source state. Reading an unwritten {@code meta} variable is a fault. */
    int before(TermFactory terms, int variable) {
        int value = stored(terms, variable);
        List<Integer> flags = variables.flagsOf(variable);
        for (int at = flags.size() - 1; at >= 0; at--) {
            int flag = flags.get(at);
            value = terms.conditional(
                    stored(terms, flag), terms.constant(variables.flagAt(flag).value()), value);
        }
        return value;
    }

    /** Returns the new values of the levels that the store's writes may change. */
    SortedMap<Integer, Integer> writes(TermFactory terms, SymbolicStore store) {
        SortedMap<Integer, Integer> changed = new TreeMap<>();
        for (int variable : store.written()) {
            int value = store.get(variable);
            if (levelOf(variable) != NONE && value != before(terms, variable)) {
                int own = value;
                for (int flag : variables.flagsOf(variable)) {
                    int isSet = terms.is(value, variables.flagAt(flag).value());
                    changed.put(flag, isSet);
                    int firstValue =
                            variables.flagAt(variables.flagsOf(variable).get(0)).value();
                    own = terms.conditional(isSet, terms.constant(firstValue), own);
                }
                changed.put(variable, own);
            }
        }
        SortedMap<Integer, Integer> writes = new TreeMap<>();
        for (int variable : changed.keySet()) {
            writes.computeIfAbsent(
                    levelOf(variable),
                    level -> after(terms, level, digit -> changed.getOrDefault(digit, stored(terms, digit))));
        }
        return writes;
    }

    private int stored(TermFactory terms, int variable) {
        if (levelOfVariable[variable] == NONE) {
            return variables.isMeta(variable)
                    ? TermFactory.FAULT
                    : terms.constant(variables.initial(variable)[0]);
        }
        int whole = levelValue(terms, levelOfVariable[variable]);
        if (weightOfVariable[variable] == 0) {
            return whole;
        }
        Range range = variables.range(variable);
        int digits = terms.withConstant(Operator.DIVIDE, whole, weightOfVariable[variable]);
        return terms.withConstant(
                Operator.ADD, terms.withConstant(Operator.REMAINDER, digits, (int) range.size()), range.min());
    }

    /** Returns the term for a level's value, given the terms of its variables. */
    private int after(TermFactory terms, int level, IntUnaryOperator ofVariable) {
        List<Integer> digits = new ArrayList<>();
        for (int variable : variablesOf(level)) {
            int value = ofVariable.applyAsInt(variable);
            if (weightOfVariable[variable] == 0) {
                return value;
            }
            int digit = terms.withConstant(
                    Operator.SUBTRACT, value, variables.range(variable).min());
            digits.add(terms.withConstant(Operator.MULTIPLY, digit, weightOfVariable[variable]));
        }
        return terms.join(Operator.ADD, TermFactory.FALSE, digits);
    }

    /** Returns the condition that a process is in a location. */
    public int isAt(TermFactory terms, int process, int location) {
        return terms.is(before(terms, variables.location(process)), location);
    }

    /** Returns the initial locations of a process, whether or not their invariants hold. */
    public int[] declaredStartsOf(int process) {
        return variables.initial(variables.location(process));
    }

    private int valueOf(int variable, int[] state) {
        for (int flag : variables.flagsOf(variable)) {
            if (valueOf(flag, state) == 1) {
                return variables.flagAt(flag).value();
            }
        }
        if (levelOfVariable[variable] == NONE) {
            return variables.initial(variable)[0];
        }
        Range range = variables.range(variable);
        int whole = state[levelOfVariable[variable]];
        return weightOfVariable[variable] == 0
                ? whole
                : range.min() + whole / weightOfVariable[variable] % (int) range.size();
    }

    /** Returns the network's discrete state, given a value for each level. */
    public int[] discrete(int[] state) {
        return IntStream.range(0, variables.network.stateLength())
                .map(variable -> valueOf(variable, state))
                .toArray();
    }

    /** Returns the zone of the clock valuations that a state stands for. They all behave alike. */
    public Dbm zone(int[] state) {
        ClockCaps caps = variables.caps;
        Constraints constraints = new Constraints();
        for (int clock = 1; clock < variables.network.clocks().size(); clock++) {
            int owner = caps.owner(clock);
            int cap = owner == ClockCaps.NO_OWNER
                    ? caps.highest(clock)
                    : caps.at(clock, valueOf(variables.location(owner), state));
            constrain(clock, 0, valueOf(variables.clock(clock), state), new Range(-1, cap), constraints);
        }
        for (ClockCaps.Difference pair : caps.differences()) {
            int value = valueOf(variables.difference(pair.left(), pair.right()), state);
            constrain(pair.left(), pair.right(), value, pair.range(), constraints);
        }
        Dbm zone = Dbm.unconstrained(variables.network.clocks().size());
        if (!zone.constrain(constraints)) {
            throw new IllegalStateException("a state stands for no clock values");
        }
        return zone;
    }

    /** Constrains a clock difference to a value. An end of the range stands for all values beyond it. */
    private static void constrain(int left, int right, int value, Range range, Constraints constraints) {
        if (value < range.max()) {
            constraints.add(left, right, Bounds.atMost(value));
        }
        if (value > range.min()) {
            constraints.add(right, left, Bounds.atMost(-value));
        }
    }
}
