package org.dcdd.semantics.analysis;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dcdd.model.Automaton;
import org.dcdd.model.Network;
import org.dcdd.model.Routine;

/**
 * Finds the cells that a process may read, from each of its locations on, before they are overwritten. An overwrite is
 * certain if the process does it itself, or if every possible partner of one of its synchronisations does.
 */
final class LiveCells {
    /** One side of one channel. */
    private record ChannelEnd(int channel, boolean sends) {}

    private final Network network;
    private final Map<Routine, CellUse> routines = new HashMap<>();
    private final IdentityHashMap<Automaton.Edge, CellUse> updates = new IdentityHashMap<>();

    /** The cells that all edges at an end overwrite. An end without edges is missing. */
    private final Map<ChannelEnd, BitSet> overwrittenAt = new HashMap<>();

    LiveCells(Network network) {
        this.network = network;
        network.edges().forEach(edge -> {
            CellUse update = new CellUse(routines).running(edge.update());
            updates.put(edge, update);
            if (edge.sync() instanceof Automaton.Sync.OnChannel sync) {
                for (int channel : sync.channel().candidates()) {
                    overwrittenAt.merge(new ChannelEnd(channel, sync.sends()), update.overwrites(), LiveCells::both);
                }
            }
        });
    }

    private static BitSet both(BitSet one, BitSet other) {
        BitSet common = (BitSet) one.clone();
        common.and(other);
        return common;
    }

    BitSet[] byLocation(Automaton process) {
        BitSet[] live = process.locations().stream()
                .map(location -> new CellUse(routines).reading(location.invariant()).reads)
                .toArray(BitSet[]::new);
        List<BitSet> overwrites = process.edges().stream()
                .map(edge -> addReads(edge, live[edge.source()]))
                .toList();
        for (boolean grew = true; grew; ) {
            grew = false;
            for (int at = overwrites.size() - 1; at >= 0; at--) {
                Automaton.Edge edge = process.edges().get(at);
                BitSet added = (BitSet) live[edge.target()].clone();
                added.andNot(overwrites.get(at));
                added.andNot(live[edge.source()]);
                live[edge.source()].or(added);
                grew |= !added.isEmpty();
            }
        }
        return live;
    }

    /** Adds the cells that the edge reads in its source state, and returns those that each of its actions overwrites. */
    private BitSet addReads(Automaton.Edge edge, BitSet live) {
        CellUse update = requireNonNull(updates.get(edge));
        BitSet reads = (BitSet) update.reads.clone();
        BitSet overwrites = update.overwrites();
        CellUse enabling = new CellUse(routines).reading(edge.guard());
        if (edge.sync() instanceof Automaton.Sync.OnChannel sync) {
            enabling.reading(sync.channel().addressCode());
            BitSet byPartner = overwrittenByPartner(sync);
            overwrites.or(byPartner);
            if (!sync.sends()) {
                // The sender's update runs first.
                reads.andNot(byPartner);
            }
        }
        live.or(enabling.reads);
        live.or(reads);
        return overwrites;
    }

    /** A broadcast may have no receiver. */
    private BitSet overwrittenByPartner(Automaton.Sync.OnChannel sync) {
        return Arrays.stream(sync.channel().candidates())
                .filter(channel -> !(sync.sends() && network.channelOf(sync).broadcast()))
                .mapToObj(channel -> overwrittenAt.get(new ChannelEnd(channel, !sync.sends())))
                .filter(Objects::nonNull)
                .reduce(LiveCells::both)
                .orElseGet(BitSet::new);
    }
}
