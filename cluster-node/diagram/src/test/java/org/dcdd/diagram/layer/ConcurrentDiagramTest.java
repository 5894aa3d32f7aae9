package org.dcdd.diagram.layer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Threads that share a diagram, against one thread that does the same. */
class ConcurrentDiagramTest {
    private static final int THREADS = 4;
    private static final int DIMENSION = 4;
    private static final int ROOTS = 4000;
    private static final int ZONES_PER_ROOT = 3;

    private final ExecutorService pool = Executors.newFixedThreadPool(THREADS);

    @AfterEach
    void stopThreads() {
        pool.shutdownNow();
    }

    private <T> List<T> inParallel(Stream<Callable<T>> tasks) {
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> result : pool.invokeAll(tasks.toList())) {
                results.add(result.get());
            }
            return results;
        } catch (InterruptedException | ExecutionException failure) {
            throw new AssertionError(failure);
        }
    }

    private static Dbm zone(Random random) {
        Dbm zone = Dbm.unconstrained(DIMENSION);
        for (int clock = 1; clock < DIMENSION; clock++) {
            int low = random.nextInt(30);
            zone.constrain(0, clock, Bounds.atMost(-low));
            zone.constrain(clock, 0, Bounds.lessThan(low + 1 + random.nextInt(30)));
        }
        return zone;
    }

    private static List<Dbm> zones() {
        Random random = new Random(1);
        return Stream.generate(() -> zone(random)).limit(ROOTS * ZONES_PER_ROOT).toList();
    }

    private static long[] build(ZoneDiagram diagram, List<Dbm> zones) {
        long[] roots = new long[ROOTS];
        for (int at = 0; at < zones.size(); at++) {
            diagram.queueForUnion(zones.get(at));
            diagram.askUnion(at < ROOTS ? NodeRef.FALSE : roots[at % ROOTS], ZoneDiagram.Union.STRICT);
            diagram.finish();
            roots[at % ROOTS] = diagram.takeUnion();
        }
        return roots;
    }

    private static ZoneDiagram open(int layers) {
        return ZoneDiagram.open(DIMENSION, NodeFormat.PACKED, new LocalChain(layers));
    }

    /** A thread that only finds nodes catches up with the one that adds them, so they keep meeting at new nodes. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void threadsThatAddTheSameNodesAtOnceGetTheSameReferences(int layers) {
        List<Dbm> zones = zones();
        ZoneDiagram alone = open(layers);
        build(alone, zones);
        for (int round = 0; round < 5; round++) {
            ZoneDiagram shared = open(layers);
            CyclicBarrier start = new CyclicBarrier(THREADS);
            List<long[]> roots = inParallel(Collections.nCopies(THREADS, shared).stream()
                    .map(ZoneDiagram::branch)
                    .map(own -> () -> {
                        start.await();
                        return build(own, zones);
                    }));

            assertThat(roots).allSatisfy(own -> assertThat(own).isEqualTo(roots.get(0)));
            assertThat(nodesByLayer(shared)).isEqualTo(nodesByLayer(alone));
            assertThat(shared.localBytes())
                    .isEqualTo(
                            shared.usage().stream().mapToLong(LayerUsage::bytes).sum());
        }
    }

    private static List<Long> nodesByLayer(ZoneDiagram diagram) {
        return diagram.usage().stream().map(LayerUsage::nodes).toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aParallelCollectionGivesTheSameDiagram(int layers) {
        List<Dbm> zones = zones();
        ZoneDiagram sequential = open(layers);
        long[] expected = build(sequential, zones);
        long expectedBytes = sequential.collect(expected);
        ZoneDiagram diagram = open(layers);
        List<Integer> taskCounts = new ArrayList<>();
        diagram.collectOn((count, task) -> {
            taskCounts.add(count);
            inParallel(IntStream.range(0, count).mapToObj(index -> Executors.callable(() -> task.accept(index))));
        });
        long[] roots = build(diagram, zones);

        assertThat(diagram.collect(roots)).isEqualTo(expectedBytes);

        assertThat(taskCounts).filteredOn(count -> count > 1).hasSizeGreaterThan(2);
        assertThat(roots).isEqualTo(expected);
        assertThat(diagram.usage()).isEqualTo(sequential.usage());
        assertThat(build(diagram, zones))
                .as("the same zones find the kept nodes")
                .isEqualTo(roots);
    }
}
