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
                .collect(Collectors.groupingBy(slot -> flagAt(slot).cell()));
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
    int mark(int clock) {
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

    Flag flagAt(int slot) {
        return flags.get(slot - firstFlag());
    }

    boolean isFlag(int slot) {
        return slot >= firstFlag();
    }

    private boolean isMark(int slot) {
        return caps.countsHalves() && slot >= mark(0) && !isFlag(slot);
    }

    boolean isCell(int slot) {
        return slot < network.cells().size();
    }

    boolean isMeta(int slot) {
        return isCell(slot) && network.cells().get(slot).metaVariable() != null;
    }

    boolean isLocation(int slot) {
        return !isCell(slot) && slot < clock(0);
    }

    boolean isTimed(int slot) {
        return slot >= clock(0) && !isFlag(slot);
    }

    boolean isClock(int slot) {
        return isTimed(slot) && slot < difference(0);
    }

    private Automaton processAt(int slot) {
        return network.processes().get(slot - location(0));
    }

    private ClockCaps.Difference differenceAt(int slot) {
        return caps.differences().get(slot - difference(0));
    }

    Range range(int slot) {
        if (isCell(slot)) {
            return network.cells().get(slot).range();
        } else if (isLocation(slot)) {
            return new Range(0, processAt(slot).locations().size() - 1);
        } else if (isFlag(slot)) {
            return Range.BOOLEAN;
        } else if (isMark(slot)) {
            return new Range(0, Math.min(1, caps.highest(slot - mark(0))));
        }
        return isClock(slot)
                ? new Range(0, caps.highest(slot - clock(0)))
                : differenceAt(slot).range();
    }

    /** Returns a variable's initial values, ascending. Only a location can have several. */
    int[] initial(int slot) {
        if (isLocation(slot)) {
            return processAt(slot).initial().stream()
                    .mapToInt(Integer::intValue)
                    .sorted()
                    .distinct()
                    .toArray();
        }
        if (isFlag(slot)) {
            return new int[] {
                network.cells().get(flagAt(slot).cell()).initial()
                                == flagAt(slot).value()
                        ? 1
                        : 0
            };
        } else if (flagsOf(slot).stream().anyMatch(flag -> initial(flag)[0] == 1)) {
            return new int[] {flagAt(flagsOf(slot).get(0)).value()};
        }
        Range range = range(slot);
        return new int[] {Math.max(range.min(), Math.min(range.max(), unclampedInitial(slot)))};
    }

    /** Gap bits start at 0, because regions are used only if all clocks start at 0. */
    private int unclampedInitial(int slot) {
        if (isCell(slot)) {
            return network.cells().get(slot).initial();
        } else if (isMark(slot)) {
            return 0;
        }
        List<Integer> clocks = network.initialClocks();
        return isClock(slot)
                ? clocks.get(slot - clock(0))
                : clocks.get(differenceAt(slot).left())
                        - clocks.get(differenceAt(slot).right());
    }

    String name(int slot) {
        if (isCell(slot)) {
            return network.cells().get(slot).name();
        } else if (isLocation(slot)) {
            return processAt(slot).name();
        } else if (isFlag(slot)) {
            return name(flagAt(slot).cell()) + " == " + flagAt(slot).value();
        } else if (isMark(slot)) {
            return "order after " + network.clocks().get(slot - mark(0));
        }
        return isClock(slot)
                ? network.clocks().get(slot - clock(0))
                : network.difference(
                        differenceAt(slot).left(), differenceAt(slot).right());
    }
}
