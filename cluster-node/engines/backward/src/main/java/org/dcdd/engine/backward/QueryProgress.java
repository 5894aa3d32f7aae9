package org.dcdd.engine.backward;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.dcdd.api.Statistics;
import org.dcdd.engine.backward.controlgraph.ControlGraph;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.worker.WorkerGroup;
import org.jspecify.annotations.Nullable;

/** Tracks one backward query's statistics and answer, and enforces the memory budgets. Any thread may read it. */
final class QueryProgress {
    private final WorkerGroup workers;
    private final ProgressListener progress;

    /** For each member, the totals of the fixpoints that have ended. */
    private List<WorkerStatistics> completed;

    private volatile List<WorkerStatistics> workerStatistics;
    private volatile long states;
    private volatile long graphBytes;
    private volatile long messages;
    private volatile @Nullable Answer answer;

    QueryProgress(WorkerGroup workers, ProgressListener progress) {

        this.workers = workers;
        this.progress = progress;
        completed = Collections.nCopies(workers.budgets().size(), WorkerStatistics.ZERO);
        workerStatistics = completed;
    }

    /** @throws StopException at a limit */
    void reportGraph(ControlGraph graph) {
        states = graph.size();
        graphBytes = graph.bytes();
        MemoryBudget budget = workers.budgets().get(0);
        if (graphBytes > budget.bytes()) {
            throw budget.exceededBy("the control graph, at " + states + " states,");
        }
        report();
    }

    /** @throws StopException at a limit */
    void report() {
        report(0, graphBytes);
    }

    private void report(long waiting, long bytes) {
        progress.report(states, total(WorkerStatistics::explored), waiting, bytes);
    }

    /** Runs a fixpoint, and returns whether an initial state reaches a target zone. */
    boolean run(FixpointDriver fixpoint) {
        boolean reached = fixpoint.run(this::onRound);
        accumulate(fixpoint.workerStatistics());
        completed = workerStatistics;
        return reached;
    }

    private void onRound(List<WorkerStatistics> current, long waiting, long driverBytes) {
        accumulate(current);
        for (int member = 0; member < current.size(); member++) {
            MemoryBudget budget = workers.budgets().get(member);
            if (current.get(member).bytes() + (member == 0 ? graphBytes + driverBytes : 0) > budget.bytes()) {
                throw StopException.search(budget.shortage());
            }
        }
        long workerBytes = current.stream().mapToLong(WorkerStatistics::bytes).sum();
        report(waiting, graphBytes + driverBytes + workerBytes);
    }

    private void accumulate(List<WorkerStatistics> current) {
        if (!current.isEmpty()) {
            workerStatistics = IntStream.range(0, current.size())
                    .mapToObj(member -> completed.get(member).plus(current.get(member)))
                    .toList();
        }
    }

    /** Replaces any earlier answer. */
    void setAnswer(Answer found) {
        answer = found;
    }

    void finish() {
        messages = workers.takeMessageCount();
    }

    private long total(ToLongFunction<WorkerStatistics> counter) {
        return workerStatistics.stream().mapToLong(counter).sum();
    }

    Optional<Answer> answer() {
        return Optional.ofNullable(answer);
    }

    SearchStatistics statistics() {
        List<WorkerStatistics> perMember = workerStatistics;
        List<Statistics.Share> members = new ArrayList<>();
        for (String address : workers.addresses()) {
            WorkerStatistics own = perMember.get(members.size());
            long discreteBytes = own.graphBytes() + (members.isEmpty() ? graphBytes : 0);
            members.add(new Statistics.Share(
                    address,
                    0,
                    0,
                    -1,
                    0,
                    own.zoneBytes(),
                    discreteBytes,
                    0,
                    own.operations(),
                    Duration.ofNanos(own.busyNanos()).toMillis() / 1000.0));
        }
        return new SearchStatistics(
                BigInteger.valueOf(states),
                total(WorkerStatistics::explored),
                0,
                graphBytes + total(WorkerStatistics::graphBytes),
                total(WorkerStatistics::zoneBytes),
                0,
                messages,
                members,
                List.of());
    }
}
