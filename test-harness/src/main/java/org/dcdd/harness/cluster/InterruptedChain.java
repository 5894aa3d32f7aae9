package org.dcdd.harness.cluster;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.LayerMaintenance;
import org.dcdd.diagram.layer.LayerOperation;
import org.dcdd.diagram.layer.TypeRange;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.worker.WorkerGroup;

/**
 * Makes saturation pause every few calls. At some pauses it reports a layer as over its limit, which causes a garbage
 * collection, and after each collection it moves levels at random. Small models would otherwise reach none of this.
 */
public final class InterruptedChain implements LayerChain {
    private static final int MAX_FORCED_COLLECTIONS = 60;

    private final LayerChain chain;
    private int levels;
    private final Random random;
    private final Runnable onCollection;
    private LayerOperation last = LayerOperation.OPEN;
    private boolean reportsFullLayer;
    private int forced;

    private InterruptedChain(LayerChain chain, Random random, Runnable onCollection) {
        this.chain = chain;

        this.random = random;
        this.onCollection = onCollection;
    }

    /** Wraps workers so that saturation on their layers is interrupted. */
    public static WorkerGroup around(WorkerGroup workers, Random random, Runnable onCollection) {
        return new ForwardingWorkerGroup(workers) {
            @Override
            protected LayerChain wrap(LayerChain layers) {
                return new InterruptedChain(layers, random, onCollection);
            }
        };
    }

    @Override
    public ChainSharing sharing() {
        return chain.sharing();
    }

    @Override
    public void send(LayerOperation operation, WordBuffer request, WordBuffer answers) {
        if (operation == LayerOperation.OPEN) {
            levels = request.intAt(0);
        } else if (operation == LayerOperation.APPLY) {
            // The request starts with its fuel, the work allowed before a pause. A trip between layers costs hundreds.
            request.setLong(0, 1L + random.nextInt(1 << random.nextInt(14)));
        }
        reportsFullLayer = operation == LayerOperation.MEMORY_CHECK
                && last == LayerOperation.APPLY
                && random.nextInt(3) == 0
                && forced++ < MAX_FORCED_COLLECTIONS;
        last = operation;
        chain.send(operation, request, answers);
    }

    @Override
    public void await(WordBuffer answers) {
        chain.await(answers);
        if (reportsFullLayer) {
            answers.setLong(0, Long.MAX_VALUE / 2);
        } else if (last == LayerOperation.COLLECT_ALONE) {
            onCollection.run();
            new LayerMaintenance(chain, levels).moveLevels(randomRanges());
        }
    }

    private List<TypeRange> randomRanges() {
        int layers = sharing().budgets().size();
        int[] ends = IntStream.concat(random.ints(layers - 1L, 0, levels + 1), IntStream.of(0, levels))
                .sorted()
                .toArray();
        return IntStream.range(0, layers)
                .mapToObj(layer -> new TypeRange(ends[layer], ends[layer + 1]))
                .toList();
    }

    @Override
    public long localBytes() {
        return chain.localBytes();
    }

    @Override
    public LayerChain branch() {
        throw new UnsupportedOperationException("a saturation has one thread");
    }
}
