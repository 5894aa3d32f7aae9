package org.dcdd.checker.backward;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.dcdd.checker.control.ControlGraph;
import org.dcdd.checker.control.Sought;
import org.dcdd.checker.limit.Allowance;
import org.dcdd.checker.limit.TraceMemoryBudget;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.zone.Dbm;

/**
 * Conducts one fixpoint in rounds. In each, the capsules work up to one rank, the <em>horizon</em>. That keeps the order of
 * the work near that of a single capsule, which is what keeps regions from fragmenting.
 *
 * <p>A capsule reports every letter that it sends, and the next order tells the addressee to read it. So the conductor knows all
 * letters that are under way, and the fixpoint is reached exactly when there are none, and no capsule has work or owes a delta.
 */
final class Fixpoint implements AutoCloseable {

    /** How far above its share a capsule's work may be before states move. */
    private static final double UNEVEN = 1.15;

    /** How a run to a spot is to be found afterwards. */
    enum Runs {
        NONE,
        SOME,
        SHORTEST
    }

    /** Hears after each round how far the capsules have come. It may stop the fixpoint by throwing. */
    @FunctionalInterface
    interface Watcher {
        void see(List<Account> accounts, long waitingZones, long conductorBytes);
    }

    private final ControlGraph graph;
    private final Sought sought;
    private final Capsules capsules;
    private final Rules rules;
    private final double[] shares;
    private final Placement placement;
    private List<Standing> standings = List.of();
    private long[] operationsAtWeighing;

    /** Whether an order has failed. On members the job is then lost, and nobody knows what is under way. */
    private boolean isOutOfStep;

    Fixpoint(ControlGraph graph, Sought sought, Capsules capsules, BorderExchange exchange, Runs runs) {
        this.graph = graph;
        this.sought = sought;
        this.capsules = capsules;
        List<Allowance> allowances = capsules.allowances();
        double budget = allowances.stream().mapToDouble(Allowance::bytes).sum();
        shares = allowances.stream()
                .mapToDouble(allowance -> allowance.bytes() / budget)
                .toArray();
        rules = new Rules(
                shares.length,
                graph.semantics().network().initialClocks(),
                exchange,
                runs != Runs.NONE,
                runs == Runs.SHORTEST);
        placement = new Placement(graph, sought, shares);
        operationsAtWeighing = new long[shares.length];
    }

    /** Tells whether an initial state reaches a spot. */
    boolean run(Watcher watcher) {
        if (sought.size() == 0) {
            return false;
        }
        watcher.see(
                IntStream.range(0, shares.length)
                        .mapToObj(capsule -> new Account(0, 0, 0, placement.bytesFor(capsule), 0))
                        .toList(),
                0,
                placement.bytes());
        askAll(Order.OPEN, (letter, capsule) -> {
            rules.writeTo(letter);
            placement.writePart(capsule, letter);
            placement.writeSpots(capsule, letter);
        });
        round(0, false);
        while (!isReached() && !isQuiet()) {
            watcher.see(
                    accounts(), standings.stream().mapToLong(Standing::waiting).sum(), placement.bytes());
            if (isTimeToWeigh()) {
                evenOut();
            } else {
                // A single capsule keeps its order without a horizon.
                round(shares.length == 1 || nextRank() == Piece.NO_RANK ? Piece.NO_RANK - 1 : nextRank(), false);
            }
        }
        return isReached();
    }

    private void round(int horizon, boolean flushes) {
        List<Batch> replies = askAll(Order.ROUND, (letter, capsule) -> {
            writeSendersTo(capsule, letter);
            letter.writeInt(horizon);
            letter.writeBoolean(flushes);
        });
        standings = replies.stream().map(Standing::readFrom).toList();
    }

    private void writeSendersTo(int capsule, Batch letter) {
        int[] senders = IntStream.range(0, standings.size())
                .filter(sender -> standings.get(sender).addressees().contains(capsule))
                .toArray();
        letter.writeInt(senders.length);
        letter.writeInts(senders);
    }

    private boolean isReached() {
        return standings.stream().anyMatch(Standing::reached);
    }

    private boolean hasLettersUnderWay() {
        return standings.stream().anyMatch(standing -> !standing.addressees().isEmpty());
    }

    private boolean isQuiet() {
        return nextRank() == Piece.NO_RANK && !hasLettersUnderWay();
    }

    private int nextRank() {
        return standings.stream().mapToInt(Standing::nextRank).min().orElseThrow();
    }

    List<Account> accounts() {
        return standings.stream().map(Standing::account).toList();
    }

    private long operations() {
        return accounts().stream().mapToLong(Account::operations).sum();
    }

    /** Moving states costs about an operation for each edge. The stretches between grow with the work, so there are few. */
    private boolean isTimeToWeigh() {
        long earlier = Arrays.stream(operationsAtWeighing).sum();
        return shares.length > 1 && operations() - earlier > Math.max(earlier / 4, graph.edgeCount());
    }

    private void evenOut() {
        long[] now = accounts().stream().mapToLong(Account::operations).toArray();
        long lately = operations() - Arrays.stream(operationsAtWeighing).sum();
        boolean isUneven = IntStream.range(0, shares.length)
                .anyMatch(capsule -> now[capsule] - operationsAtWeighing[capsule] > UNEVEN * shares[capsule] * lately);
        operationsAtWeighing = now;
        List<Batch> weighings = askAll(Order.WEIGH, (letter, capsule) -> {});
        if (isUneven) {
            // No capsule follows a piece above a negative horizon, so the deltas run dry.
            do {
                round(-1, true);
            } while (hasLettersUnderWay());
            List<Batch> releases = placement.rearrange(weighings);
            askAll(releases::get);
            askAll(Order.SETTLE, (letter, capsule) -> placement.writePart(capsule, letter));
        }
    }

    /** After a fixpoint that has reached a spot, and was asked for runs. */
    Descent findRun(Runnable pulse, TraceMemoryBudget quota) {
        Descent.Depths depths = (state, zone) -> {
            pulse.run();
            return placement.matters(state) ? fathom(state, zone) : Piece.NO_DEPTH;
        };
        return Descent.descend(graph, sought, depths, quota);
    }

    private int fathom(int state, Dbm zone) {
        Batch letter = Order.FATHOM.newLetter();
        letter.writeInt(state);
        letter.writeZone(zone);
        return ask(new TreeMap<>(Map.of(placement.ownerOf(state), letter)))
                .get(0)
                .readInt();
    }

    private List<Batch> askAll(Order order, ObjIntConsumer<Batch> writer) {
        return askAll(capsule -> {
            Batch letter = order.newLetter();
            writer.accept(letter, capsule);
            return letter;
        });
    }

    private List<Batch> askAll(IntFunction<Batch> letterFor) {
        SortedMap<Integer, Batch> letters = new TreeMap<>();
        IntStream.range(0, shares.length).forEach(capsule -> letters.put(capsule, letterFor.apply(capsule)));
        return ask(letters);
    }

    private List<Batch> ask(SortedMap<Integer, Batch> letters) {
        isOutOfStep = true;
        List<Batch> replies = capsules.ask(letters);
        isOutOfStep = false;
        return replies;
    }

    @Override
    public void close() {
        if (!isOutOfStep || capsules.addresses().isEmpty()) {
            askAll(Order.CLOSE, (letter, capsule) -> writeSendersTo(capsule, letter));
        }
    }
}
