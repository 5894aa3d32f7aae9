package org.dcdd.checker.backward;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.checker.control.Jump;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.relay.Post;
import org.dcdd.zone.Dbm;

/** One member's work on one fixpoint. */
final class Capsule {
    /** A round ends after so much, so that limits are heeded, and a neighbour's larger zones arrive before much is done in vain. */
    private static final long OPERATIONS_PER_ROUND = 100_000;

    private static final long GROWTH_PER_ROUND = 2 << 20;

    /** With fewer waiting pieces, the capsule expects to be idle soon. */
    private static final int FEW_PIECES = 64;

    private static final int MOST_TO_COMPRESS = 4096;

    private final int self;
    private final Rules rules;
    private final Post post;
    private final Part part = new Part();
    private final Frontier frontier = new Frontier();
    private final Shelf shelf;
    private final Merger merger;
    private final List<Connector> connectors;
    private final Deque<Piece> uncompressed = new ArrayDeque<>();
    private final Dbm scratch;
    private final Dbm origin;
    private boolean reached;
    private long explored;
    long busyNanos;

    /** @param post its stations are the capsules' numbers */
    Capsule(int self, Post post, Batch opening) {
        this.self = self;
        this.post = post;
        rules = Rules.readFrom(opening);
        shelf = new Shelf(rules);
        merger = new Merger(rules, shelf);
        connectors = Stream.generate(() -> new Connector(rules.exchange()))
                .limit(rules.capsules())
                .toList();
        scratch = Dbm.zero(rules.dimension());
        origin = rules.initialValuation();
        layOut(opening);
        Dbm anywhere = Dbm.unconstrained(rules.dimension());
        while (opening.hasRemaining()) {
            stepBack(part.regionOf(opening.readInt()), part.jump(opening.readInt()), anywhere, 0);
        }
    }

    private void layOut(Batch layout) {
        part.readFrom(layout);
        others().forEach(other -> connectors.get(other).isNeeded = part.needed.get(other));
    }

    private IntStream others() {
        return IntStream.range(0, rules.capsules()).filter(other -> other != self);
    }

    /** Reads letters, follows the pieces up to a rank, and writes letters. */
    Standing round(Batch order) {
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
        Batch letter = post.receive(sender, Capsules.TOPIC);
        connectors.get(sender).readHead(letter);
        while (letter.hasRemaining()) {
            Piece delta = shelf.readPiece(part.regionOf(letter.readInt()), letter);
            merger.insert(delta);
            follow(delta);
        }
    }

    private void publish(Piece piece) {
        follow(piece);
        explored++;
        for (int reader : piece.region.readers) {
            connectors.get(reader).owe(piece);
        }
        if (rules.capsules() > 1 && piece.next != null) {
            uncompressed.push(piece);
        }
        if (uncompressed.size() > MOST_TO_COMPRESS) {
            uncompressed.removeLast();
        }
    }

    private void follow(Piece piece) {
        piece.pending = false;
        for (int inlet = piece.region.firstInlet; inlet != Part.NO_INLET; inlet = part.after(inlet)) {
            stepBack(part.sourceOf(inlet), part.jumpOf(inlet), piece.zone, piece.depth + 1);
        }
    }

    private void stepBack(Region source, Jump jump, Dbm zone, int depth) {
        scratch.set(zone);
        Piece piece = jump.undo(scratch) && requireNonNull(source.site).undoWaiting(scratch)
                ? merger.add(source, scratch, depth)
                : null;
        if (piece != null) {
            frontier.add(piece);
            reached |= part.isInitial(source) && scratch.includes(origin);
        }
    }

    private Standing correspond(boolean isHungry, boolean flushes) {
        List<Integer> addressees = new ArrayList<>();
        int nextRank = frontier.leastRank();
        for (int other : others().toArray()) {
            int owed = connectors.get(other).leastRank();
            Optional<Batch> letter = connectors.get(other).write(isHungry, flushes);
            if (letter.isPresent()) {
                post.send(other, Capsules.TOPIC, letter.get());
                addressees.add(other);
            }
            // Letters are read before anything else, so a delta that is under way need not hold back the next rank.
            nextRank = Math.min(nextRank, letter.isPresent() && owed != Piece.NO_RANK ? owed + 1 : owed);
        }
        return new Standing(reached, nextRank, addressees, frontier.size(), account());
    }

    Account account() {
        return new Account(explored, merger.operations, busyNanos, part.bytes(), shelf.bytes());
    }

    boolean canCompress() {
        return !uncompressed.isEmpty();
    }

    /** Does a little of the work that is left for idle time. */
    void compressSome() {
        merger.compress(uncompressed.pop());
    }

    void weigh(Batch reply) {
        part.regions().filter(region -> region.work > 0).forEach(region -> {
            reply.writeInt(region.state);
            reply.writeLong(region.work);
            region.work = 0;
        });
    }

    /** Sends each other capsule one letter. What stays behind is a copy. */
    void release(Batch moves) {
        List<Batch> letters =
                Stream.generate(Batch::new).limit(rules.capsules()).toList();
        while (moves.hasRemaining()) {
            Region region = part.regionOf(moves.readInt());
            Batch letter = letters.get(moves.readInt());
            letter.writeInt(region.state);
            Shelf.writeRegion(region, letter);
            region.removeIf(piece -> piece.pending);
            region.logged = null;
        }
        others().forEach(other -> post.send(other, Capsules.TOPIC, letters.get(other)));
    }

    void settle(Batch layout) {
        layOut(layout);
        for (int other : others().toArray()) {
            Batch letter = post.receive(other, Capsules.TOPIC);
            while (letter.hasRemaining()) {
                shelf.readRegion(part.regionOf(letter.readInt()), letter);
            }
        }
        uncompressed.clear();
        frontier.clear();
        part.regions().flatMap(Region::pieces).filter(piece -> piece.pending).forEach(frontier::add);
        shelf.sweep(part.regions());
    }

    int fathom(Batch question) {
        Region region = part.regionOf(question.readInt());
        question.readZone(scratch);
        return region.depthOf(scratch);
    }
}
