package org.dcdd.harness.faults;

import java.util.Random;
import java.util.function.Consumer;
import org.dcdd.checker.limit.Effort;
import org.dcdd.checker.saturation.Venues;
import org.dcdd.checker.search.Crew;
import org.dcdd.checker.search.Origin;
import org.dcdd.checker.search.Report;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.Operation;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.harness.cluster.InterruptedChain;

/** Causes collections and level moves that small models would never need. */
final class Meddler {
    private static final int ROUNDS_PER_COLLECTION = 4;

    long collections;
    long moves;

    private final Random random;

    Meddler(Random random) {
        this.random = random;
    }

    /** The same crew, but it often tidies before a round. */
    Crew tidying(Crew crew) {
        return new Crew() {
            @Override
            public Report carryOut(Order order, int argument) {
                if (order == Order.EXPAND && random.nextInt(ROUNDS_PER_COLLECTION) == 0) {
                    collections++;
                    crew.carryOut(random.nextInt(ROUNDS_PER_COLLECTION) == 0 ? Order.ECONOMISE : Order.TIDY, 0);
                }
                return crew.carryOut(order, argument);
            }

            @Override
            public void save(Consumer<Batch> pieces) {
                crew.save(pieces);
            }

            @Override
            public Report restore(Batch piece) {
                return crew.restore(piece);
            }

            @Override
            public Origin originOf(long node) {
                return crew.originOf(node);
            }

            @Override
            public Effort effort() {
                return crew.effort();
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
            public Terms terms() {
                Terms terms = chain.terms();
                return new Terms(
                        terms.users(),
                        terms.leads(),
                        terms.budgets().stream()
                                .map(budget -> 1L << random.nextInt(8))
                                .toList());
            }

            @Override
            public void send(Operation operation, Batch request, Batch answers) {
                moves += operation == Operation.MOVE ? 1 : 0;
                chain.send(operation, request, answers);
            }

            @Override
            public void await(Batch answers) {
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
