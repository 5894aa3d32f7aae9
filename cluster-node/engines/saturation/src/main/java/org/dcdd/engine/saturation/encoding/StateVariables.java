package org.dcdd.engine.saturation.encoding;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

    private final List<Flag> flags;
    private final Map<Integer, List<Integer>> flagsOfCell;

    StateVariables(Network network, ClockCaps caps, int ceiling, List<Flag> flags) {
        this.network = network;
        this.caps = caps;
        this.references = new ClockReferences(network);
        this.ceiling = ceiling;
        this.flags = flags;
        this.flagsOfCell = IntStream.range(firstFlag(), count())
                .boxed()
                .collect(Collectors.groupingBy(variable -> flagAt(variable).cell()));
        caps.differences()
                .forEach(pair -> differenceOfPair.put(List.of(pair.left(), pair.right()), differenceOfPair.size()));
    }

    int location(int process) {
        return network.locationIndex(process);
    }

    int clock(int clock) {
        return network.stateLength() + clock;
    }

    int difference(int index) {
        return clock(network.clocks().size()) + index;
    }

    /** Returns the variable of the tracked difference {@code left - right}, where {@code left > right}. */
    int difference(int left, int right) {
        return difference(requireNonNull(differenceOfPair.get(List.of(left, right))));
    }

    /** Returns a clock's gap bit, set if the next clock has a larger fraction. Regions track no differences. */
    int gap(int clock) {
        return difference(clock);
    }

    private int firstFlag() {
        return difference(
                caps.countsHalves()
                        ? network.clocks().size()
                        : caps.differences().size());
    }

    /** Returns the number of variables in a state, which is also the number of the first local. */
    int count() {
        return firstFlag() + flags.size();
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

    private boolean isGap(int variable) {
        return caps.countsHalves() && variable >= gap(0) && !isFlag(variable);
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
        return isTimed(variable) && variable < difference(0);
    }

    private Automaton processAt(int variable) {
        return network.processes().get(variable - location(0));
    }

    private ClockCaps.Difference differenceAt(int variable) {
        return caps.differences().get(variable - difference(0));
    }

    Range range(int variable) {
        if (isCell(variable)) {
            return network.cells().get(variable).range();
        } else if (isLocation(variable)) {
            return new Range(0, processAt(variable).locations().size() - 1);
        } else if (isFlag(variable)) {
            return Range.BOOLEAN;
        } else if (isGap(variable)) {
            return new Range(0, Math.min(1, caps.highest(variable - gap(0))));
        }
        return isClock(variable)
                ? new Range(0, caps.highest(variable - clock(0)))
                : differenceAt(variable).range();
    }

    /** Returns a variable's initial values, ascending. Only a location can have several. */
    int[] initial(int variable) {
        if (isLocation(variable)) {
            return processAt(variable).initial().stream()
                    .mapToInt(Integer::intValue)
                    .sorted()
                    .distinct()
                    .toArray();
        }
        if (isFlag(variable)) {
            Flag flag = flagAt(variable);
            return new int[] {network.cells().get(flag.cell()).initial() == flag.value() ? 1 : 0};
        } else if (flagsOf(variable).stream().anyMatch(flag -> initial(flag)[0] == 1)) {
            return new int[] {flagAt(flagsOf(variable).get(0)).value()};
        }
        Range range = range(variable);
        return new int[] {Math.max(range.min(), Math.min(range.max(), unclampedInitial(variable)))};
    }

    /** Gap bits start at 0, because regions are used only if all clocks start at 0. */
    private int unclampedInitial(int variable) {
        if (isCell(variable)) {
            return network.cells().get(variable).initial();
        } else if (isGap(variable)) {
            return 0;
        }
        List<Integer> clocks = network.initialClocks();
        return isClock(variable)
                ? clocks.get(variable - clock(0))
                : clocks.get(differenceAt(variable).left())
                        - clocks.get(differenceAt(variable).right());
    }

    String name(int variable) {
        if (isCell(variable)) {
            return network.cells().get(variable).name();
        } else if (isLocation(variable)) {
            return processAt(variable).name();
        } else if (isFlag(variable)) {
            return name(flagAt(variable).cell()) + " == " + flagAt(variable).value();
        } else if (isGap(variable)) {
            return "order after " + network.clocks().get(variable - gap(0));
        }
        return isClock(variable)
                ? network.clocks().get(variable - clock(0))
                : network.difference(
                        differenceAt(variable).left(), differenceAt(variable).right());
    }
}
