package org.dcdd.engine.zones.search;

import static org.dcdd.engine.zones.search.OpenNodes.NONE;

import java.util.function.Consumer;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.ZonePool;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.engine.zones.liveness.PathProperty;
import org.dcdd.engine.zones.liveness.PathStart;
import org.dcdd.engine.zones.liveness.RestrictedZoneGraph;
import org.dcdd.engine.zones.search.OpenNodes.Field;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.semantics.symbolic.StatePacker;
import org.dcdd.semantics.symbolic.StateTable;
import org.dcdd.semantics.symbolic.TransitionSystem;
import org.dcdd.zone.Dbm;

/**
 * One thread's part of the search for one query's maximal paths. It expands its starts and the nodes of its {@link
 * OpenGraph}, and sends each successor to its owner as this shard's number, the source, the packed state and the zone.
 */
final class LivenessShard implements ShardExchange.Receiver {
    final ShardPlace place;
    final StateTable states;
    final OpenGraph open;

    /** The zones that are ruled out. */
    final ZoneStore store;

    private final RestrictedZoneGraph graph;
    private final ShardBuffers buffers;
    private final RoundLimit limit;
    private final StatePacker packer;
    private final StartList starts;
    private final ZonePool pool;
    private final TransitionSystem.Sink sink = this::stage;
    private final int[] discrete;
    private final int[] packed;
    private final Dbm zone;

    /** The node that is being expanded, or the complement of the start's position. */
    private int source;

    private int successors;
    private int faultyStart = NONE;
    private int ends;
    private long explored;

    LivenessShard(ShardPlace place, ShardConfig config, PathProperty property, ZoneStore store, MemoryBudget budget) {
        int dimension = config.abstraction().dimension();
        this.place = place;
        this.store = store;
        graph = new RestrictedZoneGraph(
                config.semantics(),
                config.abstraction(),
                property,
                config.reductions().symmetry());
        buffers = new ShardBuffers(place.index(), place.shardCount());
        limit = new RoundLimit(budget, dimension);
        packer = new StatePacker(graph.layout());
        states = new StateTable(graph.layout());
        starts = new StartList(new StatePacker(graph.layout()), dimension);
        pool = store.batch().pool();
        open = new OpenGraph(
                place.index(), buffers, store, new CandidateZone(states, pool, config.abstraction()), dimension);
        discrete = new int[packer.stateLength()];
        packed = packer.newPacked();
        zone = Dbm.zero(dimension);
    }

    void addStart(long node, int[] state, Dbm startZone) {
        starts.add(node, state, startZone);
    }

    void addStartIfOwned(PathStart start) {
        packer.pack(start.discrete(), packed);
        if (place.owns(packed)) {
            addStart(start.node(), start.discrete(), start.zone());
        }
    }

    /** Expands until the successors fill so many words, which may be 0, and sends all messages. Nodes precede starts. */
    void expand(int maxWords) {
        limit.beginRound(maxWords);
        while (!limit.isReached() && ends == 0) {
            int node = open.nextToExpand();
            if (node != NONE) {
                expandNode(node);
            } else if (starts.hasUnexpanded()) {
                expandStart(starts.take());
            } else {
                break;
            }
            limit.countExpansion();
        }
        buffers.flush();
        open.noteFlushed();
    }

    private void expandNode(int node) {
        states.read(open.nodes.get(node, Field.STATE), discrete);
        pool.read(open.nodes.get(node, Field.ZONE), zone);
        source = node;
        successors = 0;
        explored++;
        boolean runMayEnd = true;
        try {
            runMayEnd = graph.expandUnlessRunEnds(discrete, zone, sink);
        } catch (RuntimeException failure) {
            Shard.rethrowUnlessReproducible(failure);
        }
        ends += runMayEnd ? 1 : 0;
        open.noteExpanded(node, successors, runMayEnd);
    }

    private void expandStart(int position) {
        starts.read(position, discrete, zone);
        source = ~position;
        try {
            graph.start(discrete, zone, sink);
        } catch (RuntimeException failure) {
            Shard.rethrowUnlessReproducible(failure);
            faultyStart = position;
            ends++;
        }
    }

    private void stage(int[] successor, Dbm successorZone) {
        packer.pack(successor, packed);
        WordBuffer out = buffers.to(place.ownerOf(packed));
        int before = out.size();
        out.writeInt(place.index());
        out.writeInt(source);
        out.writeInts(packed);
        pool.send(successorZone, out);
        successors++;
        limit.countWords(out.size() - before);
    }

    @Override
    public ShardBuffers buffers() {
        return buffers;
    }

    @Override
    public void processInbox() {
        WordBuffer inbox = buffers.inbox;
        while (inbox.hasRemaining()) {
            int kindOrShard = inbox.readInt();
            int node = inbox.readInt();
            if (kindOrShard < 0) {
                open.onMessage(kindOrShard, node);
            } else {
                inbox.readInts(packed);
                int state = states.internPacked(packed, StatePacker.hash(packed));
                open.addEdge(kindOrShard, node, state, pool.receive(inbox));
            }
        }
        inbox.clear();
    }

    @Override
    public void admit() {
        open.finishRound();
    }

    /** After a cycle check, writes the shard and the position of a start of a maximal path or a fault, if one is known. */
    void writeStartOfPath(WordBuffer out) {
        int edge = open.edgeFromStartToUnpeeled();
        if (edge != NONE) {
            out.writeInt(open.nodes.sourceShardOf(edge));
            out.writeInt(~open.nodes.sourceOf(edge));
        } else if (faultyStart != NONE) {
            out.writeInt(place.index());
            out.writeInt(faultyStart);
        }
    }

    /** The start is valid until the shard's next call. */
    PathStart startAt(int position) {
        return new PathStart(starts.read(position, discrete, zone), discrete, zone);
    }

    void forEachStart(Consumer<PathStart> visitor) {
        starts.forEach(discrete, zone, visitor);
    }

    /** After a cycle check, whether this shard has an unpeeled node with the state and the zone. */
    boolean hasUnpeeled(int[] state, Dbm stateZone) {
        packer.pack(state, packed);
        if (!place.owns(packed)) {
            return false;
        }
        int node = open.nodes.find(states.internPacked(packed, StatePacker.hash(packed)), pool.intern(stateZone));
        return node != NONE && open.isUnpeeled(node);
    }

    /** Forgets the starts and the open nodes. What is ruled out stays so. */
    void clear() {
        open.clear();
        starts.clear();
        faultyStart = NONE;
        ends = 0;
    }

    long explored() {
        return explored;
    }

    int startWords() {
        return starts.words();
    }

    void addTo(LivenessCounts counts) {
        open.addTo(counts);
        counts.discreteStates += states.size();
        counts.unexpanded += starts.hasUnexpanded() ? 1 : 0;
        counts.ends += ends;
    }

    long workingBytes() {
        return open.bytes() + 2L * Integer.BYTES * starts.words();
    }
}
