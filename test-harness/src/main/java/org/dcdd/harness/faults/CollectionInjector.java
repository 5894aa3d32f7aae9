package org.dcdd.harness.faults;

import java.util.Random;
import java.util.stream.IntStream;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.LayerOperation;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.engine.zones.search.ShardGroup;
import org.dcdd.harness.cluster.ForwardingWorkerGroup;
import org.dcdd.harness.cluster.InterruptedChain;
import org.dcdd.runtime.worker.SearchHandle;
import org.dcdd.runtime.worker.WorkerGroup;

/** Forces garbage collections and level moves, which small models would never need. */
final class CollectionInjector {
    private static final int ROUNDS_PER_COLLECTION = 4;

    long collections;
    long moves;

    private final Random random;

    CollectionInjector(Random random) {
        this.random = random;
    }

    /** Wraps workers so that they often collect garbage before a round of a forward search, or during saturation. */
    WorkerGroup around(WorkerGroup group) {
        WorkerGroup interrupted = InterruptedChain.around(group, random, () -> {
            collections++;
            moves++;
        });
        return new ForwardingWorkerGroup(interrupted) {
            @Override
            protected void beforeCommand(String engine, SearchHandle workers, int member, WordBuffer command) {
                if (engine.equals("zones")
                        && member == 0
                        && ShardGroup.Command.of(command.intAt(0)) == ShardGroup.Command.EXPAND
                        && random.nextInt(ROUNDS_PER_COLLECTION) == 0) {
                    collections++;
                    WordBuffer collect = new WordBuffer();
                    (random.nextInt(ROUNDS_PER_COLLECTION) == 0
                                    ? ShardGroup.Command.DROP_CACHES
                                    : ShardGroup.Command.COLLECT)
                            .writeTo(collect);
                    IntStream.range(0, group.topology().size())
                            .forEach(each -> workers.send(each, collect, new WordBuffer()));
                    workers.await();
                }
            }
        };
    }

    /** Wraps a chain so that its layers report new random budgets each time, which makes collections move levels. */
    LayerChain withRandomBudgets(LayerChain chain) {
        return new LayerChain() {
            @Override
            public ChainSharing sharing() {
                ChainSharing sharing = chain.sharing();
                return new ChainSharing(
                        sharing.users(),
                        sharing.leads(),
                        sharing.budgets().stream()
                                .map(budget -> 1L << random.nextInt(8))
                                .toList());
            }

            @Override
            public void send(LayerOperation operation, WordBuffer request, WordBuffer answers) {
                moves += operation == LayerOperation.MOVE ? 1 : 0;
                chain.send(operation, request, answers);
            }

            @Override
            public void await(WordBuffer answers) {
                chain.await(answers);
            }

            @Override
            public long localBytes() {
                return chain.localBytes();
            }

            @Override
            public LayerChain branch() {
                return withRandomBudgets(chain.branch());
            }
        };
    }
}
