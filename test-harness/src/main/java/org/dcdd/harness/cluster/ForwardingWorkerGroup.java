package org.dcdd.harness.cluster;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.worker.SearchHandle;
import org.dcdd.runtime.worker.Topology;
import org.dcdd.runtime.worker.Worker;
import org.dcdd.runtime.worker.WorkerContext;
import org.dcdd.runtime.worker.WorkerGroup;

/** Forwards every call to another worker group. Subclasses intercept the commands or the layers of its searches. */
public class ForwardingWorkerGroup implements WorkerGroup {
    private final WorkerGroup target;

    public ForwardingWorkerGroup(WorkerGroup target) {
        this.target = target;
    }

    protected void opened(SearchHandle workers) {}

    protected void closed(SearchHandle workers) {}

    /** Is called before each command is sent, and may send other commands first. */
    protected void beforeCommand(String engine, SearchHandle workers, int member, WordBuffer command) {}

    /** Returns the layers that a search gets in place of the real ones. */
    protected LayerChain wrap(LayerChain layers) {
        return layers;
    }

    @Override
    public SearchHandle open(String engine, WordBuffer spec, Function<WorkerContext, Worker> inThisProcess) {
        SearchHandle workers = target.open(engine, spec, inThisProcess);
        opened(workers);
        return new SearchHandle() {
            @Override
            public void send(int member, WordBuffer command, WordBuffer reply) {
                beforeCommand(engine, workers, member, command);
                workers.send(member, command, reply);
            }

            @Override
            public void await() {
                workers.await();
            }

            @Override
            public void save(Consumer<WordBuffer> chunks) {
                workers.save(chunks);
            }

            @Override
            public LayerChain layers() {
                return wrap(workers.layers());
            }

            @Override
            public void close() {
                workers.close();
                closed(workers);
            }
        };
    }

    @Override
    public Topology topology() {
        return target.topology();
    }

    @Override
    public List<MemoryBudget> budgets() {
        return target.budgets();
    }

    @Override
    public List<String> addresses() {
        return target.addresses();
    }

    @Override
    public int mostOpenSearches() {
        return target.mostOpenSearches();
    }

    @Override
    public long takeMessageCount() {
        return target.takeMessageCount();
    }
}
