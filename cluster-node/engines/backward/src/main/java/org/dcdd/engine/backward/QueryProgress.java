package org.dcdd.engine.backward;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.diagram.store.StoreUsage;
import org.dcdd.engine.backward.controlgraph.ControlGraph;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.worker.WorkerGroup;
import org.jspecify.annotations.Nullable;

/** The figures and the answer of one backward query. It keeps the search within its memory. Any thread may ask for the result. */
final class QueryProgress {
    private final WorkerGroup workers;
    private final ProgressListener progress;

    /** By capsule, of the fixpoints that have ended. */
    private List<WorkerStatistics> earlier;

    private volatile List<WorkerStatistics> accounts;
    private volatile long states;
    private volatile long graphBytes;
    private volatile long messages;
    private volatile @Nullable Answer answer;

    QueryProgress(WorkerGroup workers, ProgressListener progress) {

        this.workers = workers;
        this.progress = progress;
        earlier = Collections.nCopies(workers.budgets().size(), WorkerStatistics.NOTHING);
        accounts = earlier;
    }

    /** @throws StopException at a limit */
    void noteGraph(ControlGraph graph) {
        states = graph.size();
        graphBytes = graph.bytes();
        MemoryBudget budget = workers.budgets().get(0);
        if (graphBytes > budget.bytes()) {
            throw budget.exceededBy("the control graph, at " + states + " states,");
        }
        beat();
    }

    /** @throws StopException at a limit */
    void beat() {
        beat(0, graphBytes);
    }

    private void beat(long waiting, long bytes) {
        progress.report(BigInteger.valueOf(states), total(WorkerStatistics::explored), waiting, bytes);
    }

    /** Runs a fixpoint, and tells whether it reaches a spot. */
    boolean follow(Fixpoint fixpoint) {
        boolean reached = fixpoint.run(this::see);
        note(fixpoint.accounts());
        earlier = accounts;
        return reached;
    }

    private void see(List<WorkerStatistics> current, long waiting, long driverBytes) {
        note(current);
        for (int solver = 0; solver < current.size(); solver++) {
            MemoryBudget budget = workers.budgets().get(solver);
            if (current.get(solver).bytes() + (solver == 0 ? graphBytes + driverBytes : 0) > budget.bytes()) {
                throw StopException.search(budget.shortage());
            }
        }
        beat(
                waiting,
                graphBytes
                        + driverBytes
                        + current.stream().mapToLong(WorkerStatistics::bytes).sum());
    }

    private void note(List<WorkerStatistics> current) {
        if (!current.isEmpty()) {
            accounts = IntStream.range(0, current.size())
                    .mapToObj(solver -> earlier.get(solver).then(current.get(solver)))
                    .toList();
        }
    }

    /** A later answer takes its place. */
    void enter(Answer found) {
        answer = found;
    }

    void close() {
        messages = workers.takeMessageCount();
    }

    private long total(ToLongFunction<WorkerStatistics> figure) {
        return accounts.stream().mapToLong(figure).sum();
    }

    Optional<Answer> answer() {
        return Optional.ofNullable(answer);
    }

    SearchStatistics statistics() {
        List<WorkerStatistics> shares = accounts;
        List<SearchStatistics.Member> members = IntStream.range(
                        0, workers.addresses().size())
                .mapToObj(member -> new SearchStatistics.Member(
                        workers.addresses().get(member),
                        0,
                        LayerUsage.withoutDiagram(shares.get(member).zoneBytes()),
                        shares.get(member).graphBytes() + (member == 0 ? graphBytes : 0),
                        new SearchStatistics.Load(
                                0,
                                shares.get(member).operations(),
                                Duration.ofNanos(shares.get(member).busyNanos()))))
                .toList();
        return new SearchStatistics(
                states,
                total(WorkerStatistics::explored),
                graphBytes + total(WorkerStatistics::graphBytes),
                0,
                new StoreUsage(total(WorkerStatistics::zoneBytes), 0, List.of()),
                messages,
                members,
                null);
    }
}
