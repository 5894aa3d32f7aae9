package org.dcdd.engine.backward;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.engine.backward.controlgraph.ControlGraph;
import org.dcdd.engine.backward.controlgraph.TargetSet;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.engine.SearchContext;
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

    /** Dividing a graph costs about this many operations for each edge, so a shorter fixpoint stays on one thread. */
    private static final long OPERATIONS_PER_EDGE_BEFORE_THREADS = 64;

    /** Which path to a target zone {@link #findPath} must be able to build afterwards. */
    enum PathMode {
        NONE,
        SOME,
        SHORTEST
    }

    /** Receives the members' progress after each round. It may stop the fixpoint by throwing. */
    @FunctionalInterface
    interface RoundListener {
        void onRound(List<WorkerStatistics> workerStatistics, long waitingZones, long driverBytes);
    }

    private final ControlGraph graph;
    private final TargetSet targets;

    private final SolverGroup solvers;
    private final FixpointOptions options;
    private final double[] shares;
    private final StatePlacement placement;
    private List<RoundStatus> statuses = List.of();
    private long[] operationsAtLastBalance;

    FixpointDriver(ControlGraph graph, TargetSet targets, SearchContext context, PathMode pathMode) {
        this.graph = graph;
        this.targets = targets;
        WorkerGroup members = context.workers();
        List<MemoryBudget> budgets = members.budgets();
        double totalBytes = budgets.stream().mapToDouble(MemoryBudget::bytes).sum();
        double[] sharesOfMembers = budgets.stream()
                .mapToDouble(budget -> budget.bytes() / totalBytes)
                .toArray();
        SolverLayout layout = SolverLayout.of(members.topology(), graph.size());
        placement = new StatePlacement(graph, targets, layout, sharesOfMembers);
        shares = placement.shares;
        options = new FixpointOptions(
                shares.length,
                graph.semantics().network().initialClocks(),
                context.options().get(BackwardEngine.EXCHANGE),
                pathMode != PathMode.NONE,
                pathMode == PathMode.SHORTEST);
        operationsAtLastBalance = new long[shares.length];
        solvers = new SolverGroup(members, layout);
    }

    /** Returns whether an initial state reaches a target zone. */
    boolean run(RoundListener listener) {
        if (targets.size() == 0) {
            return false;
        }
        listener.onRound(
                byMember(solver -> new WorkerStatistics(0, 0, 0, placement.bytesFor(solver), 0)), 0, placement.bytes());
        solvers.askAll(WorkerCommand.OPEN, (message, solver) -> {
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
                boolean anyRank = placement.isUndivided() || nextRank() == ZoneEntry.NO_RANK;
                round(anyRank ? ZoneEntry.NO_RANK - 1 : nextRank(), false);
            }
        }
        return isReached();
    }

    private void round(int maxRank, boolean flush) {
        List<WordBuffer> replies = solvers.askAll(WorkerCommand.ROUND, this::sendersTo, (message, solver) -> {
            message.writeInt(maxRank);
            message.writeBoolean(flush);
        });
        statuses = replies.stream().map(RoundStatus::readFrom).toList();
    }

    private List<Integer> sendersTo(int solver) {
        return solversThat(sender ->
                !statuses.isEmpty() && statuses.get(sender).recipients().contains(solver));
    }

    private List<Integer> solversThat(IntPredicate condition) {
        return IntStream.range(0, shares.length).filter(condition).boxed().toList();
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

    /** Those of each member, or none before the first round. */
    List<WorkerStatistics> workerStatistics() {
        return statuses.isEmpty()
                ? List.of()
                : byMember(solver -> statuses.get(solver).statistics());
    }

    private List<WorkerStatistics> byMember(IntFunction<WorkerStatistics> ofSolver) {
        return IntStream.range(0, solvers.layout.members())
                .mapToObj(member -> solvers.layout
                        .solversOf(member)
                        .mapToObj(ofSolver)
                        .reduce(WorkerStatistics.ZERO, WorkerStatistics::beside))
                .toList();
    }

    private LongStream operationsOfSolvers() {
        return statuses.stream().mapToLong(status -> status.statistics().operations());
    }

    private long operations() {
        return operationsOfSolvers().sum();
    }

    /** Moving states costs about one operation per edge. The intervals grow with the work done, so there are few. */
    private boolean isTimeToBalance() {
        long earlier = Arrays.stream(operationsAtLastBalance).sum();
        long cost = (placement.isUndivided() ? OPERATIONS_PER_EDGE_BEFORE_THREADS : 1) * graph.edgeCount();
        return shares.length > 1 && operations() - earlier > Math.max(earlier / 4, cost);
    }

    private void rebalance() {
        long[] now = operationsOfSolvers().toArray();
        long recent = operations() - Arrays.stream(operationsAtLastBalance).sum();
        boolean isUneven = IntStream.range(0, shares.length)
                .anyMatch(solver ->
                        now[solver] - operationsAtLastBalance[solver] > MAX_IMBALANCE * shares[solver] * recent);
        operationsAtLastBalance = now;
        List<WordBuffer> workloads = solvers.askAll(WorkerCommand.REPORT_WORK, (message, solver) -> {});
        if (isUneven) {
            // With a negative maximum rank no solver expands a zone, so the deltas run out.
            do {
                round(-1, true);
            } while (hasMessagesInFlight());
            List<WordBuffer> releases = placement.repartition(workloads);
            solvers.askAll(WorkerCommand.SEND_STATES, (message, solver) -> message.writeAll(releases.get(solver)));
            solvers.askAll(
                    WorkerCommand.RECEIVE_STATES,
                    solver -> solversThat(other -> other != solver),
                    (message, solver) -> placement.writeSubgraph(solver, message));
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
        return solvers.askOne(placement.ownerOf(state), WorkerCommand.FIND_DEPTH, (message, solver) -> {
                    message.writeInt(state);
                    message.writeZone(zone);
                })
                .readInt();
    }

    @Override
    public void close() {
        solvers.close(this::sendersTo);
    }
}
