package org.dcdd.engine.saturation.encoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import org.dcdd.model.Network;

/** Assigns state variables to levels for the region encoding: shared ones first, then each process's in turn. */
record ClockOrderLayout(ClockOrder clockOrder) {
    private static final int SHARED = -1;
    private static final long MAX_LEVEL_VALUES = 1 << 24;

    /**
     * Returns one flag per process for each shared variable that holds a process id. With a flag beside each process, a
     * swap touches only two neighbours, and the diagram need not distinguish which position the variable points to.
     */
    List<StateVariables.Flag> flags(Network network) {
        List<StateVariables.Flag> flags = new ArrayList<>();
        for (int cell = 0; cell < network.cells().size() && clockOrder.clocks().size() > 1; cell++) {
            OptionalInt some = clockOrder.group().valueFor(cell, clockOrder.first());
            if (some.isPresent()
                    && ownerOf(cell) == SHARED
                    && network.cells().get(cell).range().contains(some.getAsInt())) {
                for (int position = 0; position < clockOrder.clocks().size(); position++) {
                    OptionalInt value = clockOrder.group().valueFor(cell, clockOrder.first() + position);
                    flags.add(new StateVariables.Flag(cell, position, value.orElseThrow()));
                }
            }
        }
        return flags;
    }

    /** Puts the variables of each process on one level, as far as they fit, and each shared variable on its own. */
    List<List<Integer>> levels(StateVariables variables) {
        List<Integer> order = variables.mayNeedLevel().stream()
                .sorted(Comparator.comparingInt((Integer variable) -> positionOf(variable, variables))
                        .thenComparing(variable -> variables.isCell(variable)))
                .toList();
        List<List<Integer>> levels = new ArrayList<>();
        int position = SHARED;
        long room = 0;
        for (int variable : order) {
            long own = variables.range(variable).size();
            // A level has only one choice variable, and so has room for one process.
            boolean joins = position != SHARED
                    && positionOf(variable, variables) == position
                    && !variables.isLocation(variable)
                    && own <= room;
            if (!joins) {
                levels.add(new ArrayList<>());
                room = MAX_LEVEL_VALUES;
            }
            levels.get(levels.size() - 1).add(variable);
            position = positionOf(variable, variables);
            room = variables.initial(variable).length > 1 ? 0 : room / own;
        }
        return levels;
    }

    private int positionOf(int variable, StateVariables variables) {
        if (variables.isFlag(variable)) {
            return variables.flagAt(variable).position();
        } else if (variables.isTimed(variable)) {
            int clock = variable - (variables.isClock(variable) ? variables.clock(0) : variables.gap(0));
            return clockOrder.clocks().indexOf(clock);
        }
        return ownerOf(variable);
    }

    private int ownerOf(int variable) {
        return Arrays.stream(clockOrder.group().ownersOfVariable(variable))
                .map(owner -> owner - clockOrder.first())
                .filter(position ->
                        position >= 0 && position < clockOrder.clocks().size())
                .findFirst()
                .orElse(SHARED);
    }
}
