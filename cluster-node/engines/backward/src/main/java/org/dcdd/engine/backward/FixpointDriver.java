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
 * Drives one backward fixpoint in rounds. In each round, all {@link PartitionSolver}s expand zones up to the same
 * maximum rank. That keeps the order of work close to that of a single solver, which keeps federations from
 * fragmenting.
 *
 * <p>A solver reports every message that it sends, and the next command tells the recipient to read it. So the driver
 * knows all messages in flight. The fixpoint is reached exactly when there are none, and no solver has pending zones or
 * unsent deltas.
 */
final class FixpointDriver implements AutoCloseable {

    /** States move when a solver's work exceeds its share by this factor. */
    private static final double MAX_IMBALANCE = 1.15;

    /** Which path to a target zone {@link #findPath} must be able to build afterwards. */
    enum PathMode {
        NONE,
        SOME,
        SHORTEST
    }

    /** Receives the solvers' progress after each round. It may stop the fixpoint by throwing. */
    @FunctionalInterface
    interface RoundListener {
        void onRound(List<WorkerStatistics> workerStatistics, long waitingZones, long driverBytes);
    }

    private final ControlGraph graph;
    private final TargetSet targets;

    private final SearchHandle workers;
    private final FixpointOptions options;
    private final double[] shares;
    private final StatePlacement placement;
    private List<RoundStatus> statuses = List.of();
    private long[] operationsAtLastBalance;

    /** Whether a command has failed. On a cluster the job is then lost, and the messages in flight are unknown. */
    private boolean commandFailed;

    FixpointDriver(ControlGraph graph, TargetSet targets, SearchContext context, PathMode pathMode) {
        this.graph = graph;
        this.targets = targets;
        WorkerGroup members = context.workers();
        List<MemoryBudget> budgets = members.budgets();
        double totalBytes = budgets.stream().mapToDouble(MemoryBudget::bytes).sum();
        shares = budgets.stream()
                .mapToDouble(budget -> budget.bytes() / totalBytes)
                .toArray();
        options = new FixpointOptions(
                shares.length,
                graph.semantics().network().initialClocks(),
                context.options().get(BackwardEngine.EXCHANGE),
                pathMode != PathMode.NONE,
                pathMode == PathMode.SHORTEST);
        placement = new StatePlacement(graph, targets, shares);
        operationsAtLastBalance = new long[shares.length];
        workers = members.open(BackwardEngine.NAME, new WordBuffer(), BackwardWorker::new);
    }

    /** Returns whether an initial state reaches a target zone. */
    boolean run(RoundListener listener) {
        if (targets.size() == 0) {
            return false;
        }
        List<WorkerStatistics> estimates = IntStream.range(0, shares.length)
                .mapToObj(solver -> new WorkerStatistics(0, 0, 0, placement.bytesFor(solver), 0))
                .toList();
        listener.onRound(estimates, 0, placement.bytes());
        askAll(WorkerCommand.OPEN, (message, solver) -> {
            options.writeTo(message);
            placement.writeSubgraph(solver, message);
            placement.writeTargetZones(solver, message);
        });
        round(0, false);
        while (!isReached() && !hasConverged()) {
            long waiting = statuses.stream().mapToLong(RoundStatus::waiting).sum();
            listener.onRound(workerStatistics(), waiting, placement.bytes());
            if (isTimeToBalance()) {
                rebalance();
            } else {
                // A single solver works in rank order anyway, so it needs no maximum rank.
                boolean anyRank = shares.length == 1 || nextRank() == ZoneEntry.NO_RANK;
                round(anyRank ? ZoneEntry.NO_RANK - 1 : nextRank(), false);
            }
        }
        return isReached();
    }

    private void round(int maxRank, boolean flush) {
        List<WordBuffer> replies = askAll(WorkerCommand.ROUND, (message, solver) -> {
            writeSendersTo(solver, message);
            message.writeInt(maxRank);
            message.writeBoolean(flush);
        });
        statuses = replies.stream().map(RoundStatus::readFrom).toList();
    }

    private void writeSendersTo(int solver, WordBuffer message) {
        int[] senders = IntStream.range(0, statuses.size())
                .filter(sender -> statuses.get(sender).recipients().contains(solver))
                .toArray();
        message.writeInt(senders.length);
        message.writeInts(senders);
    }

    private boolean isReached() {
        return statuses.stream().anyMatch(RoundStatus::reached);
    }

    private boolean hasMessagesInFlight() {
        return statuses.stream().anyMatch(status -> !status.recipients().isEmpty());
    }

    private boolean hasConverged() {
        return nextRank() == ZoneEntry.NO_RANK && !hasMessagesInFlight();
    }

    private int nextRank() {
        return statuses.stream().mapToInt(RoundStatus::nextRank).min().orElseThrow();
    }

    List<WorkerStatistics> workerStatistics() {
        return statuses.stream().map(RoundStatus::statistics).toList();
    }

    private long operations() {
        return workerStatistics().stream()
                .mapToLong(WorkerStatistics::operations)
                .sum();
    }

    /** Moving states costs about one operation per edge. The intervals grow with the work done, so there are few. */
    private boolean isTimeToBalance() {
        long earlier = Arrays.stream(operationsAtLastBalance).sum();
        return shares.length > 1 && operations() - earlier > Math.max(earlier / 4, graph.edgeCount());
    }

    private void rebalance() {
        long[] now = workerStatistics().stream()
                .mapToLong(WorkerStatistics::operations)
                .toArray();
        long recent = operations() - Arrays.stream(operationsAtLastBalance).sum();
        boolean isUneven = IntStream.range(0, shares.length)
                .anyMatch(solver ->
                        now[solver] - operationsAtLastBalance[solver] > MAX_IMBALANCE * shares[solver] * recent);
        operationsAtLastBalance = now;
        List<WordBuffer> workloads = askAll(WorkerCommand.REPORT_WORK, (message, solver) -> {});
        if (isUneven) {
            // With a negative maximum rank no solver expands a zone, so the deltas run out.
            do {
                round(-1, true);
            } while (hasMessagesInFlight());
            List<WordBuffer> releases = placement.repartition(workloads);
            askAll(releases::get);
            askAll(WorkerCommand.RECEIVE_STATES, (message, solver) -> placement.writeSubgraph(solver, message));
        }
    }

    /** Requires that {@link #run} has returned true, and that the path mode is not {@link PathMode#NONE}. */
    WitnessPath findPath(Runnable progress, TraceMemoryBudget traceBudget) {
        WitnessPath.Depths depths = (state, zone) -> {
            progress.run();
            return placement.reachesTarget(state) ? depthOf(state, zone) : ZoneEntry.NO_DEPTH;
        };
        return WitnessPath.follow(graph, targets, depths, traceBudget);
    }

    private int depthOf(int state, Dbm zone) {
        WordBuffer message = WorkerCommand.FIND_DEPTH.newMessage();
        message.writeInt(state);
        message.writeZone(zone);
        return ask(new TreeMap<>(Map.of(placement.ownerOf(state), message)))
                .get(0)
                .readInt();
    }

    private List<WordBuffer> askAll(WorkerCommand command, ObjIntConsumer<WordBuffer> writer) {
        return askAll(solver -> {
            WordBuffer message = command.newMessage();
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
        commandFailed = true;
        List<WordBuffer> replies = new ArrayList<>();
        messages.forEach((member, message) -> {
            WordBuffer reply = new WordBuffer();
            replies.add(reply);
            workers.send(member, message, reply);
        });
        workers.await();
        commandFailed = false;
        return replies;
    }

    @Override
    public void close() {
        if (!commandFailed) {
            askAll(WorkerCommand.CLOSE, (message, solver) -> writeSendersTo(solver, message));
            workers.close();
        }
    }
}
