package org.dcdd.engine.saturation.encoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.dcdd.model.Network;

/** Assigns state variables to levels for the region encoding: shared ones first, then each process's in turn. */
record ClockOrderLayout(ClockOrder lineup) {
    private static final int SHARED = -1;
    private static final long MOST_VALUES_OF_A_LEVEL = 1 << 24;

    /**
     * Returns one flag per process for each shared variable that holds a process id. With a flag beside each process, a
     * swap touches only two neighbours, and the diagram need not distinguish which position the variable points to.
     */
    List<StateVariables.Flag> flags(Network network) {
        List<StateVariables.Flag> flags = new ArrayList<>();
        for (int cell = 0; cell < network.cells().size() && lineup.clocks().size() > 1; cell++) {
            OptionalInt some = lineup.group().valueFor(cell, lineup.first());
            if (some.isPresent()
                    && ownerOf(cell) == SHARED
                    && network.cells().get(cell).range().contains(some.getAsInt())) {
                for (int position = 0; position < lineup.clocks().size(); position++) {
                    OptionalInt value = lineup.group().valueFor(cell, lineup.first() + position);
                    flags.add(new StateVariables.Flag(cell, position, value.orElseThrow()));
                }
            }
        }
        return flags;
    }

    /** Puts the variables of each process on one level, as far as they fit, and each shared variable on its own. */
    List<List<Integer>> levels(StateVariables slots) {
        LevelLayout declared = LevelLayout.declared(slots);
        List<Integer> order = IntStream.range(0, declared.count())
                .mapToObj(level -> declared.slotsOf(level).get(0))
                .sorted(Comparator.comparingInt((Integer slot) -> positionOf(slot, slots))
                        .thenComparing(slot -> slots.isCell(slot)))
                .toList();
        List<List<Integer>> levels = new ArrayList<>();
        int position = SHARED;
        long room = 0;
        for (int slot : order) {
            long own = slots.range(slot).size();
            // A level has only one choice variable, and so has room for one process.
            boolean joins =
                    position != SHARED && positionOf(slot, slots) == position && !slots.isLocation(slot) && own <= room;
            if (!joins) {
                levels.add(new ArrayList<>());
                room = MOST_VALUES_OF_A_LEVEL;
            }
            levels.get(levels.size() - 1).add(slot);
            position = positionOf(slot, slots);
            room = slots.initial(slot).length > 1 ? 0 : room / own;
        }
        return levels;
    }

    private int positionOf(int slot, StateVariables slots) {
        if (slots.isFlag(slot)) {
            return slots.flagAt(slot).position();
        } else if (slots.isTimed(slot)) {
            return lineup.clocks().indexOf(slot - (slots.isClock(slot) ? slots.clock(0) : slots.mark(0)));
        }
        return ownerOf(slot);
    }

    private int ownerOf(int slot) {
        return Arrays.stream(lineup.group().ownersOfSlot(slot))
                .map(owner -> owner - lineup.first())
                .filter(position -> position >= 0 && position < lineup.clocks().size())
                .findFirst()
                .orElse(SHARED);
    }
}
