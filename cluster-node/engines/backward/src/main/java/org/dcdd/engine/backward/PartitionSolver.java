package org.dcdd.engine.backward;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.engine.backward.controlgraph.ClockEffect;
import org.dcdd.zone.Dbm;

/** Computes one thread's part of a backward fixpoint, and exchanges newly found zones (deltas) with the others. */
final class PartitionSolver {
    /**
     * Short rounds let the driver check limits, and let a neighbour's larger zones arrive before much work is wasted.
     */
    private static final long OPERATIONS_PER_ROUND = 100_000;

    private static final long BYTES_PER_ROUND = 2 << 20;

    /** With fewer pending entries than this, the solver expects to be idle soon. */
    private static final int NEARLY_IDLE_FRONTIER_SIZE = 64;

    private static final int MAX_UNCOMPRESSED = 4096;

    private final int self;
    private final FixpointOptions options;
    private final Subgraph subgraph = new Subgraph();
    private final Frontier frontier = new Frontier();
    private final DbmPool pool;
    private final ZoneMerger merger;
    private final List<DeltaChannel> channels;
    private final Deque<ZoneEntry> uncompressed = new ArrayDeque<>();
    private final Dbm scratch;
    private final Dbm initialValuation;
    private boolean reached;
    private long explored;
    long busyNanos;

    PartitionSolver(int self, WordBuffer openCommand) {
        this.self = self;
        options = FixpointOptions.readFrom(openCommand);
        pool = new DbmPool(options);
        merger = new ZoneMerger(options, pool);
        channels = Stream.generate(() -> new DeltaChannel(options.exchange()))
                .limit(options.solvers())
                .toList();
        scratch = Dbm.zero(options.dimension());
        initialValuation = options.initialValuation();
        readSubgraph(openCommand);
        Dbm anywhere = Dbm.unconstrained(options.dimension());
        while (openCommand.hasRemaining()) {
            addPredecessors(
                    subgraph.federationOf(openCommand.readInt()), subgraph.effect(openCommand.readInt()), anywhere, 0);
        }
    }

    private void readSubgraph(WordBuffer in) {
        subgraph.readFrom(in);
        others().forEach(other -> channels.get(other).isNeeded = subgraph.needed.get(other));
    }

    private IntStream others() {
        return IntStream.range(0, options.solvers()).filter(other -> other != self);
    }

    /** Reads incoming messages, expands the entries up to a maximum rank, and sends deltas. */
    RoundStatus round(WordBuffer command, List<SolverMessage> incoming, List<SolverMessage> outgoing) {
        incoming.forEach(message -> receiveDeltas(message.sender(), message.contents()));
        int maxRank = command.readInt();
        long maxOperations = merger.operations + OPERATIONS_PER_ROUND;
        long maxBytes = pool.bytes() + BYTES_PER_ROUND;
        while (!reached
                && frontier.leastRank() <= maxRank
                && merger.operations < maxOperations
                && pool.bytes() < maxBytes) {
            expandAndShare(frontier.remove());
        }
        if (pool.needsSweep()) {
            pool.sweep(subgraph.federations());
        }
        return sendDeltas(
                frontier.leastRank() > maxRank || frontier.size() < NEARLY_IDLE_FRONTIER_SIZE,
                command.readBoolean(),
                outgoing);
    }

    /** Deltas are expanded at once, so that every pending entry lies with the owner of its state. */
    private void receiveDeltas(int sender, WordBuffer message) {
        channels.get(sender).readHeader(message);
        while (message.hasRemaining()) {
            ZoneEntry delta = pool.readEntry(subgraph.federationOf(message.readInt()), message);
            merger.insert(delta);
            expand(delta);
        }
    }

    private void expandAndShare(ZoneEntry entry) {
        expand(entry);
        explored++;
        for (int reader : entry.federation.readers) {
            channels.get(reader).enqueue(entry);
        }
        if (options.solvers() > 1 && entry.next != null) {
            uncompressed.push(entry);
        }
        if (uncompressed.size() > MAX_UNCOMPRESSED) {
            uncompressed.removeLast();
        }
    }

    private void expand(ZoneEntry entry) {
        entry.pending = false;
        for (int inEdge = entry.federation.firstInEdge;
                inEdge != Subgraph.NO_IN_EDGE;
                inEdge = subgraph.nextInEdge(inEdge)) {
            addPredecessors(subgraph.sourceOf(inEdge), subgraph.effectOf(inEdge), entry.zone, entry.depth + 1);
        }
    }

    private void addPredecessors(StateFederation source, ClockEffect effect, Dbm zone, int depth) {
        scratch.set(zone);
        ZoneEntry entry =
                effect.undo(scratch) && requireNonNull(source.invariant).undoDelay(scratch)
                        ? merger.add(source, scratch, depth)
                        : null;
        if (entry != null) {
            frontier.add(entry);
            reached |= subgraph.isInitial(source) && scratch.includes(initialValuation);
        }
    }

    private RoundStatus sendDeltas(boolean needsWork, boolean flush, List<SolverMessage> outgoing) {
        List<Integer> recipients = new ArrayList<>();
        int nextRank = frontier.leastRank();
        for (int other : others().toArray()) {
            int queuedRank = channels.get(other).leastRank();
            Optional<WordBuffer> message = channels.get(other).write(needsWork, flush);
            if (message.isPresent()) {
                outgoing.add(new SolverMessage(self, other, message.get()));
                recipients.add(other);
            }
            // A round reads messages first, so a delta in flight need not hold back the next rank.
            nextRank = Math.min(
                    nextRank, message.isPresent() && queuedRank != ZoneEntry.NO_RANK ? queuedRank + 1 : queuedRank);
        }
        return new RoundStatus(reached, nextRank, recipients, frontier.size(), statistics());
    }

    WorkerStatistics statistics() {
        return new WorkerStatistics(explored, merger.operations, busyNanos, subgraph.bytes(), pool.bytes());
    }

    boolean canCompress() {
        return !uncompressed.isEmpty();
    }

    /** Compresses one entry. The worker calls this only while it is idle. */
    void compressSome() {
        merger.compress(uncompressed.pop());
    }

    void writeWorkload(WordBuffer reply) {
        subgraph.federations().filter(federation -> federation.work > 0).forEach(federation -> {
            reply.writeInt(federation.state);
            reply.writeLong(federation.work);
            federation.work = 0;
        });
    }

    /** Returns one message for each other solver, with the states that move to it. Expanded zones stay here as a copy. */
    List<SolverMessage> releaseMovedStates(WordBuffer moves) {
        List<WordBuffer> messages =
                Stream.generate(WordBuffer::new).limit(options.solvers()).toList();
        while (moves.hasRemaining()) {
            StateFederation federation = subgraph.federationOf(moves.readInt());
            WordBuffer message = messages.get(moves.readInt());
            message.writeInt(federation.state);
            DbmPool.writeFederation(federation, message);
            federation.removeIf(entry -> entry.pending);
            federation.logged = null;
        }
        return others().mapToObj(other -> new SolverMessage(self, other, messages.get(other)))
                .toList();
    }

    void receiveMovedStates(WordBuffer in, List<SolverMessage> incoming) {
        readSubgraph(in);
        for (SolverMessage moved : incoming) {
            WordBuffer message = moved.contents();
            while (message.hasRemaining()) {
                pool.readFederation(subgraph.federationOf(message.readInt()), message);
            }
        }
        uncompressed.clear();
        frontier.clear();
        subgraph.federations()
                .flatMap(StateFederation::entries)
                .filter(entry -> entry.pending)
                .forEach(frontier::add);
        pool.sweep(subgraph.federations());
    }

    int depthOf(WordBuffer command) {
        StateFederation federation = subgraph.federationOf(command.readInt());
        command.readZone(scratch);
        return federation.depthOf(scratch);
    }
}
