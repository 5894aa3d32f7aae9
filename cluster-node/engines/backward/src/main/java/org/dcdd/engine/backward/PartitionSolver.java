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
import org.dcdd.runtime.worker.WorkerContext;
import org.dcdd.zone.Dbm;

/** One member's work on one fixpoint. */
final class PartitionSolver {
    /** A round ends after so much, so that limits are heeded, and a neighbour's larger zones arrive before much is done in vain. */
    private static final long OPERATIONS_PER_ROUND = 100_000;

    private static final long GROWTH_PER_ROUND = 2 << 20;

    /** With fewer waiting pieces, the capsule expects to be idle soon. */
    private static final int FEW_PIECES = 64;

    private static final int MOST_TO_COMPRESS = 4096;

    private final int self;
    private final FixpointOptions rules;
    private final WorkerContext context;
    private final Subgraph part = new Subgraph();
    private final Frontier frontier = new Frontier();
    private final DbmPool shelf;
    private final ZoneMerger merger;
    private final List<DeltaChannel> connectors;
    private final Deque<ZoneEntry> uncompressed = new ArrayDeque<>();
    private final Dbm scratch;
    private final Dbm origin;
    private boolean reached;
    private long explored;
    long busyNanos;

    PartitionSolver(WorkerContext context, WordBuffer opening) {
        this.self = context.member();
        this.context = context;
        rules = FixpointOptions.readFrom(opening);
        shelf = new DbmPool(rules);
        merger = new ZoneMerger(rules, shelf);
        connectors = Stream.generate(() -> new DeltaChannel(rules.exchange()))
                .limit(rules.solvers())
                .toList();
        scratch = Dbm.zero(rules.dimension());
        origin = rules.initialValuation();
        layOut(opening);
        Dbm anywhere = Dbm.unconstrained(rules.dimension());
        while (opening.hasRemaining()) {
            stepBack(part.regionOf(opening.readInt()), part.jump(opening.readInt()), anywhere, 0);
        }
    }

    private void layOut(WordBuffer layout) {
        part.readFrom(layout);
        others().forEach(other -> connectors.get(other).isNeeded = part.needed.get(other));
    }

    private IntStream others() {
        return IntStream.range(0, rules.solvers()).filter(other -> other != self);
    }

    /** Reads letters, follows the pieces up to a rank, and writes letters. */
    RoundStatus round(WordBuffer order) {
        for (int count = order.readInt(); count > 0; count--) {
            absorb(order.readInt());
        }
        int horizon = order.readInt();
        long mostOperations = merger.operations + OPERATIONS_PER_ROUND;
        long mostBytes = shelf.bytes() + GROWTH_PER_ROUND;
        while (!reached
                && frontier.leastRank() <= horizon
                && merger.operations < mostOperations
                && shelf.bytes() < mostBytes) {
            publish(frontier.remove());
        }
        if (shelf.wantsSweeping()) {
            shelf.sweep(part.regions());
        }
        return correspond(frontier.leastRank() > horizon || frontier.size() < FEW_PIECES, order.readBoolean());
    }

    /** Deltas are followed at once, so that all work that waits lies with the owner of its state. */
    private void absorb(int sender) {
        WordBuffer message = context.receiveFrom(sender);
        connectors.get(sender).readHead(message);
        while (message.hasRemaining()) {
            ZoneEntry delta = shelf.readPiece(part.regionOf(message.readInt()), message);
            merger.insert(delta);
            follow(delta);
        }
    }

    private void publish(ZoneEntry piece) {
        follow(piece);
        explored++;
        for (int reader : piece.region.readers) {
            connectors.get(reader).owe(piece);
        }
        if (rules.solvers() > 1 && piece.next != null) {
            uncompressed.push(piece);
        }
        if (uncompressed.size() > MOST_TO_COMPRESS) {
            uncompressed.removeLast();
        }
    }

    private void follow(ZoneEntry piece) {
        piece.pending = false;
        for (int inlet = piece.region.firstInlet; inlet != Subgraph.NO_INLET; inlet = part.after(inlet)) {
            stepBack(part.sourceOf(inlet), part.jumpOf(inlet), piece.zone, piece.depth + 1);
        }
    }

    private void stepBack(StateFederation source, ClockEffect jump, Dbm zone, int depth) {
        scratch.set(zone);
        ZoneEntry piece = jump.undo(scratch) && requireNonNull(source.site).undoDelay(scratch)
                ? merger.add(source, scratch, depth)
                : null;
        if (piece != null) {
            frontier.add(piece);
            reached |= part.isInitial(source) && scratch.includes(origin);
        }
    }

    private RoundStatus correspond(boolean isHungry, boolean flushes) {
        List<Integer> addressees = new ArrayList<>();
        int nextRank = frontier.leastRank();
        for (int other : others().toArray()) {
            int owed = connectors.get(other).leastRank();
            Optional<WordBuffer> message = connectors.get(other).write(isHungry, flushes);
            if (message.isPresent()) {
                context.sendTo(other, message.get());
                addressees.add(other);
            }
            // Letters are read before anything else, so a delta that is under way need not hold back the next rank.
            nextRank = Math.min(nextRank, message.isPresent() && owed != ZoneEntry.NO_RANK ? owed + 1 : owed);
        }
        return new RoundStatus(reached, nextRank, addressees, frontier.size(), account());
    }

    WorkerStatistics account() {
        return new WorkerStatistics(explored, merger.operations, busyNanos, part.bytes(), shelf.bytes());
    }

    boolean canCompress() {
        return !uncompressed.isEmpty();
    }

    /** Does a little of the work that is left for idle time. */
    void compressSome() {
        merger.compress(uncompressed.pop());
    }

    void weigh(WordBuffer reply) {
        part.regions().filter(region -> region.work > 0).forEach(region -> {
            reply.writeInt(region.state);
            reply.writeLong(region.work);
            region.work = 0;
        });
    }

    /** Sends each other capsule one letter. What stays behind is a copy. */
    void release(WordBuffer moves) {
        List<WordBuffer> messages =
                Stream.generate(WordBuffer::new).limit(rules.solvers()).toList();
        while (moves.hasRemaining()) {
            StateFederation region = part.regionOf(moves.readInt());
            WordBuffer message = messages.get(moves.readInt());
            message.writeInt(region.state);
            DbmPool.writeRegion(region, message);
            region.removeIf(piece -> piece.pending);
            region.logged = null;
        }
        others().forEach(other -> context.sendTo(other, messages.get(other)));
    }

    void settle(WordBuffer layout) {
        layOut(layout);
        for (int other : others().toArray()) {
            WordBuffer message = context.receiveFrom(other);
            while (message.hasRemaining()) {
                shelf.readRegion(part.regionOf(message.readInt()), message);
            }
        }
        uncompressed.clear();
        frontier.clear();
        part.regions()
                .flatMap(StateFederation::pieces)
                .filter(piece -> piece.pending)
                .forEach(frontier::add);
        shelf.sweep(part.regions());
    }

    int fathom(WordBuffer question) {
        StateFederation region = part.regionOf(question.readInt());
        question.readZone(scratch);
        return region.depthOf(scratch);
    }
}
