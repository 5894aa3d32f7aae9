package org.dcdd.engine.backward;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.engine.backward.controlgraph.ControlGraph;
import org.dcdd.engine.backward.controlgraph.TargetSet;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.engine.SearchContext;
import org.dcdd.runtime.worker.SearchHandle;
import org.dcdd.runtime.worker.WorkerGroup;
import org.dcdd.semantics.replay.TraceMemoryBudget;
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
    enum PathMode {
        NONE,
        SOME,
        SHORTEST
    }

    /** Hears after each round how far the capsules have come. It may stop the fixpoint by throwing. */
    @FunctionalInterface
    interface RoundListener {
        void see(List<WorkerStatistics> accounts, long waitingZones, long driverBytes);
    }

    private final ControlGraph graph;
    private final TargetSet sought;

    private final SearchHandle workers;
    private final FixpointOptions rules;
    private final double[] shares;
    private final StatePlacement placement;
    private List<RoundStatus> standings = List.of();
    private long[] operationsAtWeighing;

    /** Whether an order has failed. On members the job is then lost, and nobody knows what is under way. */
    private boolean isOutOfStep;

    Fixpoint(ControlGraph graph, TargetSet sought, SearchContext context, PathMode runs) {
        this.graph = graph;
        this.sought = sought;
        WorkerGroup members = context.workers();
        List<MemoryBudget> budgets = members.budgets();
        double totalBytes = budgets.stream().mapToDouble(MemoryBudget::bytes).sum();
        shares = budgets.stream()
                .mapToDouble(budget -> budget.bytes() / totalBytes)
                .toArray();
        rules = new FixpointOptions(
                shares.length,
                graph.semantics().network().initialClocks(),
                context.options().get(BackwardEngine.EXCHANGE),
                runs != PathMode.NONE,
                runs == PathMode.SHORTEST);
        placement = new StatePlacement(graph, sought, shares);
        operationsAtWeighing = new long[shares.length];
        workers = members.open(BackwardEngine.NAME, new WordBuffer(), BackwardWorker::new);
    }

    /** Tells whether an initial state reaches a spot. */
    boolean run(RoundListener watcher) {
        if (sought.size() == 0) {
            return false;
        }
        watcher.see(
                IntStream.range(0, shares.length)
                        .mapToObj(solver -> new WorkerStatistics(0, 0, 0, placement.bytesFor(solver), 0))
                        .toList(),
                0,
                placement.bytes());
        askAll(WorkerCommand.OPEN, (message, solver) -> {
            rules.writeTo(message);
            placement.writePart(solver, message);
            placement.writeSpots(solver, message);
        });
        round(0, false);
        while (!isReached() && !isQuiet()) {
            watcher.see(
                    accounts(),
                    standings.stream().mapToLong(RoundStatus::waiting).sum(),
                    placement.bytes());
            if (isTimeToWeigh()) {
                evenOut();
            } else {
                // A single capsule keeps its order without a horizon.
                round(
                        shares.length == 1 || nextRank() == ZoneEntry.NO_RANK ? ZoneEntry.NO_RANK - 1 : nextRank(),
                        false);
            }
        }
        return isReached();
    }

    private void round(int horizon, boolean flushes) {
        List<WordBuffer> replies = askAll(WorkerCommand.ROUND, (message, solver) -> {
            writeSendersTo(solver, message);
            message.writeInt(horizon);
            message.writeBoolean(flushes);
        });
        standings = replies.stream().map(RoundStatus::readFrom).toList();
    }

    private void writeSendersTo(int solver, WordBuffer message) {
        int[] senders = IntStream.range(0, standings.size())
                .filter(sender -> standings.get(sender).addressees().contains(solver))
                .toArray();
        message.writeInt(senders.length);
        message.writeInts(senders);
    }

    private boolean isReached() {
        return standings.stream().anyMatch(RoundStatus::reached);
    }

    private boolean hasMessagesUnderWay() {
        return standings.stream().anyMatch(standing -> !standing.addressees().isEmpty());
    }

    private boolean isQuiet() {
        return nextRank() == ZoneEntry.NO_RANK && !hasMessagesUnderWay();
    }

    private int nextRank() {
        return standings.stream().mapToInt(RoundStatus::nextRank).min().orElseThrow();
    }

    List<WorkerStatistics> accounts() {
        return standings.stream().map(RoundStatus::account).toList();
    }

    private long operations() {
        return accounts().stream().mapToLong(WorkerStatistics::operations).sum();
    }

    /** Moving states costs about an operation for each edge. The stretches between grow with the work, so there are few. */
    private boolean isTimeToWeigh() {
        long earlier = Arrays.stream(operationsAtWeighing).sum();
        return shares.length > 1 && operations() - earlier > Math.max(earlier / 4, graph.edgeCount());
    }

    private void evenOut() {
        long[] now = accounts().stream().mapToLong(WorkerStatistics::operations).toArray();
        long lately = operations() - Arrays.stream(operationsAtWeighing).sum();
        boolean isUneven = IntStream.range(0, shares.length)
                .anyMatch(solver -> now[solver] - operationsAtWeighing[solver] > UNEVEN * shares[solver] * lately);
        operationsAtWeighing = now;
        List<WordBuffer> weighings = askAll(WorkerCommand.WEIGH, (message, solver) -> {});
        if (isUneven) {
            // No capsule follows a piece above a negative horizon, so the deltas run dry.
            do {
                round(-1, true);
            } while (hasMessagesUnderWay());
            List<WordBuffer> releases = placement.rearrange(weighings);
            askAll(releases::get);
            askAll(WorkerCommand.SETTLE, (message, solver) -> placement.writePart(solver, message));
        }
    }

    /** After a fixpoint that has reached a spot, and was asked for runs. */
    WitnessPath findRun(Runnable progress, TraceMemoryBudget traceBudget) {
        WitnessPath.Depths depths = (state, zone) -> {
            progress.run();
            return placement.matters(state) ? fathom(state, zone) : ZoneEntry.NO_DEPTH;
        };
        return WitnessPath.descend(graph, sought, depths, traceBudget);
    }

    private int fathom(int state, Dbm zone) {
        WordBuffer message = WorkerCommand.FATHOM.newMessage();
        message.writeInt(state);
        message.writeZone(zone);
        return ask(new TreeMap<>(Map.of(placement.ownerOf(state), message)))
                .get(0)
                .readInt();
    }

    private List<WordBuffer> askAll(WorkerCommand order, ObjIntConsumer<WordBuffer> writer) {
        return askAll(solver -> {
            WordBuffer message = order.newMessage();
            writer.accept(message, solver);
            return message;
        });
    }

    private List<WordBuffer> askAll(IntFunction<WordBuffer> messageFor) {
        SortedMap<Integer, WordBuffer> messages = new TreeMap<>();
        IntStream.range(0, shares.length).forEach(solver -> messages.put(solver, messageFor.apply(solver)));
        return ask(messages);
    }

    private List<WordBuffer> ask(SortedMap<Integer, WordBuffer> messages) {
        isOutOfStep = true;
        List<WordBuffer> replies = new ArrayList<>();
        messages.forEach((member, message) -> {
            WordBuffer reply = new WordBuffer();
            replies.add(reply);
            workers.send(member, message, reply);
        });
        workers.await();
        isOutOfStep = false;
        return replies;
    }

    @Override
    public void close() {
        if (!isOutOfStep) {
            askAll(WorkerCommand.CLOSE, (message, solver) -> writeSendersTo(solver, message));
            workers.close();
        }
    }
}
