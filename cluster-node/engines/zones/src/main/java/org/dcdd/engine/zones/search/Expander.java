package org.dcdd.engine.zones.search;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.IntPredicate;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.ZonePool;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.semantics.localtime.LocalTimeGraph;
import org.dcdd.semantics.stubborn.PartialOrderReduction;
import org.dcdd.semantics.stubborn.StubbornSets;
import org.dcdd.semantics.symbolic.TransitionSystem;
import org.dcdd.semantics.symbolic.ZoneGraph;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.ZonePacker;
import org.jspecify.annotations.Nullable;

/** Computes the successors of a shard's nodes under the search's reductions, and gives each its rank. */
final class Expander {
    /** The local zones of the shard's candidates and waiting nodes, or null without local time. */
    final @Nullable ZonePool localZones;

    private final ZoneGraph graph;
    private final @Nullable StubbornSets stubbornSets;
    private final @Nullable LocalTimeGraph localTime;
    private final Dbm localZone;
    private boolean isReduced;
    private int emitted;

    Expander(ShardConfig config) {
        graph = config.newGraph();
        PartialOrderReduction reduction = config.reductions().partialOrder();
        stubbornSets = reduction == null ? null : new StubbornSets(reduction, graph.dimension());
        localTime = config.newLocalTimeGraph();
        localZone = Dbm.zero(localTime == null ? 1 : localTime.localDimension());
        localZones = localTime == null ? null : new ZonePool(localZone.dimension());
    }

    void initial(TransitionSystem.Sink sink) {
        emitted = 0;
        if (localTime == null) {
            graph.initial(sink);
        } else {
            localTime.initial(sink);
        }
    }

    /** With local time, call this before {@link #successors}, while the pool still holds the zone. */
    void loadLocalZone(int number) {
        if (localZones != null) {
            localZones.read(number, localZone);
        }
    }

    void successors(int[] discrete, Dbm zone, TransitionSystem.Sink sink) {
        emitted = 0;
        IntPredicate selected = stubbornSets == null ? null : stubbornSets.select(discrete, zone);
        isReduced = selected != null;
        if (localTime != null) {
            localTime.successors(discrete, zone, localZone, sink);
        } else if (selected != null) {
            graph.successorsBy(selected, discrete, zone, sink);
        } else {
            graph.successors(discrete, zone, sink);
        }
    }

    /** The rank of the successor that the sink is receiving. Call it once for each. */
    int nextRank() {
        return isReduced ? ~graph.actionNumber() : emitted++;
    }

    List<CompiledEdge> edges() {
        return localTime == null ? graph.edges() : localTime.edges();
    }

    /** Writes the local zone of the successor that the sink is receiving, if it has one. */
    void sendLocalZone(WordBuffer out) {
        if (localTime != null) {
            requireNonNull(localZones).send(localTime.localZone(), out);
        }
    }

    /** Reads what {@link #sendLocalZone} has written, and returns its number in the pool. */
    int receiveLocalZone(WordBuffer in) {
        return localZones == null ? ZonePool.NONE : localZones.receive(in);
    }

    void skipLocalZone(WordBuffer in) {
        if (localZones != null) {
            in.skip(ZonePacker.length(in.peekInt()));
        }
    }

    long prunedActions() {
        return stubbornSets == null ? 0 : stubbornSets.prunedActions();
    }

    long bytes() {
        return localZones == null ? 0 : localZones.bytes();
    }
}
