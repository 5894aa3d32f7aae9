package org.dcdd.harness.faults;

import java.util.Random;
import java.util.function.Consumer;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.LayerOperation;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.engine.saturation.Venues;
import org.dcdd.engine.zones.search.ParentLink;
import org.dcdd.engine.zones.search.RoundResult;
import org.dcdd.engine.zones.search.ShardGroup;
import org.dcdd.harness.cluster.InterruptedChain;
import org.dcdd.runtime.budget.SearchStatistics;

/** Causes collections and level moves that small models would never need. */
final class CollectionInjector {
    private static final int ROUNDS_PER_COLLECTION = 4;

    long collections;
    long moves;

    private final Random random;

    CollectionInjector(Random random) {
        this.random = random;
    }

    /** The same crew, but it often tidies before a round. */
    ShardGroup tidying(ShardGroup crew) {
        return new ShardGroup() {
            @Override
            public RoundResult carryOut(Command order, int argument) {
                if (order == Command.EXPAND && random.nextInt(ROUNDS_PER_COLLECTION) == 0) {
                    collections++;
                    crew.carryOut(random.nextInt(ROUNDS_PER_COLLECTION) == 0 ? Command.ECONOMISE : Command.TIDY, 0);
                }
                return crew.carryOut(order, argument);
            }

            @Override
            public void save(Consumer<WordBuffer> pieces) {
                crew.save(pieces);
            }

            @Override
            public RoundResult restore(WordBuffer piece) {
                return crew.restore(piece);
            }

            @Override
            public ParentLink originOf(long node) {
                return crew.originOf(node);
            }

            @Override
            public SearchStatistics statistics() {
                return crew.statistics();
            }

            @Override
            public void close() {
                crew.close();
            }
        };
    }

    /** The same layers, but a saturation on them is often interrupted. */
    Venues interrupting(Venues venues) {
        return InterruptedChain.around(venues, random, () -> {
            collections++;
            moves++;
        });
    }

    /** The same chain, but its layers have other budgets whenever they are asked, so every tidying wants to move levels. */
    LayerChain restless(LayerChain chain) {
        return new LayerChain() {
            @Override
            public ChainSharing terms() {
                ChainSharing terms = chain.terms();
                return new ChainSharing(
                        terms.users(),
                        terms.leads(),
                        terms.budgets().stream()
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
                return restless(chain.branch());
            }
        };
    }
}
