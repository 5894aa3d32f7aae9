package org.dcdd.engine.saturation.encoding;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dcdd.model.Automaton;
import org.dcdd.model.Network;
import org.dcdd.model.Range;
import org.dcdd.semantics.analysis.ClockCaps;
import org.dcdd.semantics.analysis.ClockReferences;

/**
 * Numbers all variables that a label can read or write: the cells and locations of the discrete state, the clocks, the
 * tracked clock differences or else the gap bits and flags of regions, and last the locals, which are not state.
 */
final class StateVariables {
    final Network network;
    final ClockCaps caps;
    final ClockReferences references;

    /** The assumed upper limit on computed clock bounds. */
    final int ceiling;

    private final Map<List<Integer>, Integer> differenceOfPair = new HashMap<>();

    /** A bit that is set while a shared cell holds the process id at one position of the {@link ClockOrder}. */
    record Flag(int cell, int position, int value) {}

    private record Variable(String name, Range range, int initial) {}

    private final List<Variable> variables = new ArrayList<>();
    private final List<Flag> flags;
    private final Map<Integer, List<Integer>> flagsOfCell = new HashMap<>();

    StateVariables(Network network, ClockCaps caps, int ceiling, List<Flag> flags) {
        this.network = network;
        this.caps = caps;
        this.references = new ClockReferences(network);
        this.ceiling = ceiling;
        this.flags = flags;
        network.cells().forEach(cell -> add(cell.name(), cell.range(), cell.initial()));
        for (Automaton process : network.processes()) {
            add(process.name(), new Range(0, process.locations().size() - 1), 0);
        }
        List<String> clocks = network.clocks();
        List<Integer> starts = network.initialClocks();
        for (int clock = 0; clock < clocks.size(); clock++) {
            add(clocks.get(clock), new Range(0, caps.highest(clock)), starts.get(clock));
        }
        // Gap bits start at 0, because regions are used only if all clocks start at 0.
        for (int clock = 0; caps.countsHalves() && clock < clocks.size(); clock++) {
            add("order after " + clocks.get(clock), new Range(0, Math.min(1, caps.highest(clock))), 0);
        }
        for (ClockCaps.Difference pair : caps.differences()) {
            differenceOfPair.put(List.of(pair.left(), pair.right()), count());
            int start = starts.get(pair.left()) - starts.get(pair.right());
            add(network.difference(pair.left(), pair.right()), pair.range(), start);
        }
        for (Flag flag : flags) {
            flagsOfCell
                    .computeIfAbsent(flag.cell(), unused -> new ArrayList<>())
                    .add(count());
            boolean isSet = network.cells().get(flag.cell()).initial() == flag.value();
            add(name(flag.cell()) + " == " + flag.value(), Range.BOOLEAN, isSet ? 1 : 0);
        }
    }

    private void add(String name, Range range, int initial) {
        variables.add(new Variable(name, range, Math.max(range.min(), Math.min(range.max(), initial))));
    }

    int location(int process) {
        return network.locationIndex(process);
    }

    int clock(int clock) {
        return network.stateLength() + clock;
    }

    /** Returns the variable of the tracked difference {@code left - right}, where {@code left > right}. */
    int difference(int left, int right) {
        return requireNonNull(differenceOfPair.get(List.of(left, right)));
    }

    /** Returns a clock's gap bit, set if the next clock has a larger fraction. Regions track no differences. */
    int gap(int clock) {
        return clock(network.clocks().size()) + clock;
    }

    private int firstFlag() {
        return count() - flags.size();
    }

    /** Returns the number of variables in a state, which is also the number of the first local. */
    int count() {
        return variables.size();
    }

    /** Returns the variables of a cell's flags, by position. Most cells have none. */
    List<Integer> flagsOf(int cell) {
        return flagsOfCell.getOrDefault(cell, List.of());
    }

    Flag flagAt(int variable) {
        return flags.get(variable - firstFlag());
    }

    boolean isFlag(int variable) {
        return variable >= firstFlag();
    }

    boolean isCell(int variable) {
        return variable < network.cells().size();
    }

    boolean isMeta(int variable) {
        return isCell(variable) && network.cells().get(variable).metaVariable() != null;
    }

    boolean isLocation(int variable) {
        return !isCell(variable) && variable < clock(0);
    }

    boolean isTimed(int variable) {
        return variable >= clock(0) && !isFlag(variable);
    }

    boolean isClock(int variable) {
        return isTimed(variable) && variable < clock(network.clocks().size());
    }

    Range range(int variable) {
        return variables.get(variable).range();
    }

    /** Returns a variable's initial values, ascending. Only a location can have several. */
    int[] initial(int variable) {
        if (isLocation(variable)) {
            List<Integer> starts =
                    network.processes().get(variable - location(0)).initial();
            return starts.stream()
                    .mapToInt(Integer::intValue)
                    .sorted()
                    .distinct()
                    .toArray();
        }
        List<Integer> own = flagsOf(variable);
        boolean isFlagged = own.stream().anyMatch(flag -> initial(flag)[0] == 1);
        return new int[] {
            isFlagged ? flagAt(own.get(0)).value() : variables.get(variable).initial()
        };
    }

    String name(int variable) {
        return variables.get(variable).name();
    }

    /** Returns the variables that might need a level, ascending: all locations, and the others that can change. */
    List<Integer> mayNeedLevel() {
        return ImmutableLists.indicesWhere(
                count(),
                variable -> isLocation(variable)
                        || (!isMeta(variable) && range(variable).size() > 1));
    }
}
