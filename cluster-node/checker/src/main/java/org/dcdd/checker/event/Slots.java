package org.dcdd.checker.event;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dcdd.checker.analysis.ClockCaps;
import org.dcdd.model.Automaton;
import org.dcdd.model.Network;
import org.dcdd.model.Range;

/**
 * Numbers all that a label can read or write: the ints of the discrete state, then the clocks, the clock differences that
 * are kept, and last the scratch cells, which are no part of a state.
 */
final class Slots {
    final Network network;
    final ClockCaps caps;

    /** No computed clock bound is assumed to be larger. */
    final int ceiling;

    private final Map<List<Integer>, Integer> differenceOfPair = new HashMap<>();

    Slots(Network network, ClockCaps caps, int ceiling) {
        this.network = network;
        this.caps = caps;
        this.ceiling = ceiling;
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

    /** That of {@code left - right}, with {@code left > right}. It must be kept. */
    int difference(int left, int right) {
        return difference(requireNonNull(differenceOfPair.get(List.of(left, right))));
    }

    /** Those of a state. It is also the slot of the first scratch cell. */
    int count() {
        return difference(caps.differences().size());
    }

    boolean isCell(int slot) {
        return slot < network.cells().size();
    }

    boolean isMeta(int slot) {
        return isCell(slot) && network.cells().get(slot).metaVariable() != null;
    }

    boolean isLocation(int slot) {
        return !isCell(slot) && !isTimed(slot);
    }

    boolean isTimed(int slot) {
        return slot >= clock(0);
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
        }
        return isClock(slot)
                ? new Range(0, caps.highest(slot - clock(0)))
                : differenceAt(slot).range();
    }

    /** Ascending. Only a process can have several. */
    int[] initial(int slot) {
        if (isLocation(slot)) {
            return processAt(slot).initial().stream()
                    .mapToInt(Integer::intValue)
                    .sorted()
                    .distinct()
                    .toArray();
        }
        Range range = range(slot);
        return new int[] {
            isCell(slot) ? network.cells().get(slot).initial() : Math.max(range.min(), Math.min(range.max(), 0))
        };
    }

    String name(int slot) {
        if (isCell(slot)) {
            return network.cells().get(slot).name();
        } else if (isLocation(slot)) {
            return processAt(slot).name();
        }
        return isClock(slot)
                ? network.clocks().get(slot - clock(0))
                : network.difference(
                        differenceAt(slot).left(), differenceAt(slot).right());
    }
}
