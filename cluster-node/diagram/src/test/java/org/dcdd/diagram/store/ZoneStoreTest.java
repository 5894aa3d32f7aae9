package org.dcdd.diagram.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.diagram.layer.LocalChain;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks every store against the contract of {@link ZoneStore}, with plain lists of DBMs as the oracle. */
class ZoneStoreTest {
    private static final int KEYS = 4;

    private static Dbm zone(Random random, int dimension) {
        Dbm zone = Dbm.unconstrained(dimension);
        for (int count = 2 * dimension + random.nextInt(dimension); count > 0 && dimension > 1; count--) {
            int left = random.nextInt(dimension);
            int right = (left + 1 + random.nextInt(dimension - 1)) % dimension;
            int value = random.nextInt(-4, 5);
            zone.constrain(left, right, random.nextBoolean() ? Bounds.atMost(value) : Bounds.lessThan(value));
        }
        if (dimension > 1 && random.nextInt(4) == 0) {
            zone.assign(1 + random.nextInt(dimension - 1), random.nextInt(dimension), random.nextInt(2));
        }
        return zone;
    }

    private static ZoneStore diagramStore(int dimension, Overlap overlap, int layers) {
        return StoreFactory.diagrams(overlap, NodeFormat.values()[layers % 3], () -> new LocalChain(layers))
                .open(dimension);
    }

    /** Adds random batches with collections in between, checks each answer, and returns all answers. */
    private static List<Boolean> exercise(ZoneStore store, int dimension, int seed) {
        Random random = new Random(seed);
        List<List<Dbm>> added =
                Stream.<List<Dbm>>generate(ArrayList::new).limit(KEYS).toList();
        List<Boolean> answers = new ArrayList<>();
        InsertBatch batch = store.batch();
        for (int round = 0; round < 25; round++) {
            batch.clear();
            for (int count = random.nextInt(9); count > 0; count--) {
                int key = random.nextInt(KEYS);
                // Half of the repeated zones come from another key, so that keys share cached results.
                List<Dbm> known = added.get(random.nextBoolean() ? key : random.nextInt(KEYS));
                boolean repeat = !known.isEmpty() && random.nextInt(3) == 0;
                batch.add(key, repeat ? known.get(random.nextInt(known.size())) : zone(random, dimension));
            }
            for (int index = 0; index < batch.size(); index++) {
                if (store.isKnownToCover(batch.key(index), batch.zoneNumber(index))) {
                    check(added.get(batch.key(index)), batch.zone(index), false);
                }
            }
            store.discardCovered();
            for (int index = 0; index < batch.size(); index++) {
                check(added.get(batch.key(index)), batch.zone(index), batch.isActive(index));
                answers.add(batch.isActive(index));
            }
            store.addAll();
            IntStream.range(0, batch.size())
                    .filter(batch::isActive)
                    .forEach(index ->
                            added.get(batch.key(index)).add(batch.zone(index).copy()));
            store.discardCovered();
            assertThat(IntStream.range(0, batch.size())).noneMatch(batch::isActive);
            if (round % 4 == 3) {
                store.collectGarbage();
            }
        }
        return answers;
    }

    private static void check(List<Dbm> known, Dbm zone, boolean isNew) {
        if (isNew) {
            assertThat(known).noneMatch(earlier -> earlier.includes(zone));

        } else {
            Federation all = known.stream().map(Federation::of).reduce(Federation.EMPTY, Federation::union);
            assertThat(all.includes(zone)).as("%s is covered by %s", zone, all).isTrue();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aDiagramKeepsTheContractAndIsTheSameInEveryFormatOverAnyLayers(Overlap overlap) {
        for (int seed = 0; seed < 150; seed++) {
            int dimension = 1 + seed % 5;
            ZoneStore whole = diagramStore(dimension, overlap, 1);
            List<Boolean> answers = exercise(whole, dimension, seed);
            for (int layers : new int[] {2, 6}) {
                ZoneStore layered = diagramStore(dimension, overlap, layers);
                assertThat(exercise(layered, dimension, seed)).isEqualTo(answers);
                StoreUsage usage = layered.collectAndMeasure();
                assertThat(usage.nodes()).isEqualTo(whole.collectAndMeasure().nodes());
                assertThat(usage.zoneBytes())
                        .isEqualTo(usage.layers().stream()
                                .mapToLong(LayerUsage::bytes)
                                .sum());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cdd", "cmd", "dbm"})
    void snapshotsOfTwoStoresRestoreIntoOneThatAnswersAsBothDo(String kind) {
        for (int seed = 0; seed < 40; seed++) {
            int dimension = 1 + seed % 5;
            IntFunction<ZoneStore> stores = layers -> switch (kind) {
                case "dbm" -> new DbmStore(dimension);
                case "cmd" -> new CmdStore(dimension, Overlap.GUARDED, bytes -> {});
                default -> diagramStore(dimension, Overlap.GUARDED, layers);
            };
            ZoneStore joint = stores.apply(1 + seed % 4);
            List<List<Boolean>> expected = new ArrayList<>();
            for (int part = 0; part < 2; part++) {
                ZoneStore saved = stores.apply(2 + part);
                exercise(saved, dimension, seed + 100 * part);
                saved.collectGarbage();
                saved.snapshot()
                        .saveShared(shared -> joint.snapshot().restoreShared(WordBuffer.fromBytes(shared.toBytes())));
                WordBuffer keys = new WordBuffer();
                assertThat(saved.snapshot().saveKeys(0, KEYS, keys)).isEqualTo(KEYS);
                joint.snapshot()
                        .restoreKeys(keys, new int[] {3 * part, StoreSnapshot.ELSEWHERE, 3 * part + 1, 3 * part + 2});
                IntStream.of(0, 2, 3).forEach(key -> expected.add(probe(saved, key, dimension)));
            }
            joint.collectGarbage();
            assertThat(IntStream.range(0, expected.size()).mapToObj(key -> probe(joint, key, dimension)))
                    .isEqualTo(expected);
        }
    }

    /** Tells for each of some fixed zones whether the key does not cover it. */
    private static List<Boolean> probe(ZoneStore store, int key, int dimension) {
        Random random = new Random(dimension);
        InsertBatch batch = store.batch();
        batch.clear();
        IntStream.range(0, 100).forEach(count -> batch.add(key, zone(random, dimension)));
        store.discardCovered();
        return IntStream.range(0, batch.size()).mapToObj(batch::isActive).toList();
    }

    @Test
    void theMemoryCheckAbortsALargeUnion() {
        ZoneStore store = StoreFactory.diagrams(
                        Overlap.NEVER,
                        NodeFormat.PACKED,
                        () -> new LocalChain(held -> {
                            throw new ChainFailure("too large");
                        }))
                .open(7);
        assertThatThrownBy(() -> exercise(store, 7, 1)).hasMessage("too large");
    }

    @Test
    void eachNodeFormatIsSmallerThanTheOneBefore() {
        List<Long> bytes = new ArrayList<>();
        for (NodeFormat format : NodeFormat.values()) {
            ZoneStore store = StoreFactory.diagrams(Overlap.GUARDED, format, () -> new LocalChain(1))
                    .open(5);
            exercise(store, 5, 1);
            bytes.add(store.collectAndMeasure().zoneBytes());
        }
        assertThat(bytes).doesNotHaveDuplicates().isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void moreZonesThanOneUnionTakesAreAllAdded() {
        for (Overlap overlap : Overlap.values()) {
            ZoneStore store = diagramStore(3, overlap, 2);
            InsertBatch batch = store.batch();
            batch.clear();
            for (int value = 0; value < 100; value++) {
                Dbm point = Dbm.zero(3);
                point.assign(1, 0, value);
                batch.add(0, point);
            }
            store.addAll();
            batch.add(0, Dbm.unconstrained(3));
            store.discardCovered();
            assertThat(IntStream.range(0, batch.size()).filter(batch::isActive)).containsExactly(100);
        }
    }

    @ParameterizedTest
    @EnumSource
    void matrixDiagramsKeepTheContract(Overlap overlap) {
        for (int seed = 0; seed < 36; seed++) {
            int dimension = 1 + seed % (overlap == Overlap.NEVER ? 4 : 6);
            assertThat(exercise(new CmdStore(dimension, overlap, bytes -> {}), dimension, seed))
                    .contains(true, false);
        }
    }

    @Test
    void theListsKeepTheContract() {
        for (int seed = 0; seed < 150; seed++) {
            assertThat(exercise(new DbmStore(1 + seed % 5), 1 + seed % 5, seed)).contains(true, false);
        }
    }

    @Test
    void theUnionBudgetKeepsADiagramSmallWhereAStrictOneExplodes() {
        ZoneStore guarded = diagramStore(6, Overlap.GUARDED, 2);
        ZoneStore strict = diagramStore(6, Overlap.NEVER, 2);
        exercise(guarded, 6, 1);
        exercise(strict, 6, 1);
        assertThat(3 * guarded.collectAndMeasure().nodes())
                .isLessThan(strict.collectAndMeasure().nodes());
    }

    @Test
    void keysWithTheSameZonesShareTheirNodes() {
        ZoneStore store = StoreFactory.diagrams(Overlap.GUARDED, NodeFormat.PACKED, () -> new LocalChain(1))
                .open(4);
        Dbm zone = zone(new Random(1), 4);
        InsertBatch batch = store.batch();
        batch.clear();
        batch.add(0, zone);
        store.addAll();
        long nodes = store.collectAndMeasure().nodes();
        IntStream.range(1, 1000).forEach(key -> batch.add(key, zone));
        store.addAll();
        assertThat(store.collectAndMeasure().nodes()).isEqualTo(nodes).isPositive();
    }

    @Test
    void aListDropsTheZonesThatALaterOneIncludes() {
        ZoneStore store = new DbmStore(4);
        exercise(store, 4, 1);
        long before = store.collectAndMeasure().zoneBytes();
        InsertBatch batch = store.batch();
        batch.clear();
        IntStream.range(0, KEYS).forEach(key -> batch.add(key, Dbm.unconstrained(4)));
        store.addAll();
        assertThat(store.collectAndMeasure().zoneBytes()).isLessThan(50).isLessThan(before);
    }
}
