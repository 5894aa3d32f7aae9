package org.dcdd.diagram.layer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZoneDiagramTest {
    private static ZoneDiagram open(int dimension, int layers) {
        return ZoneDiagram.open(dimension, NodeFormat.PACKED, new LocalChain(layers));
    }

    private static long nodes(ZoneDiagram diagram) {
        return diagram.usage().stream().mapToLong(LayerUsage::nodes).sum();
    }

    private static Dbm box(int xLow, int xHigh, int yLow, int yHigh) {
        Dbm zone = Dbm.unconstrained(3);
        zone.constrain(0, 1, Bounds.atMost(-xLow));
        zone.constrain(1, 0, Bounds.lessThan(xHigh));
        zone.constrain(0, 2, Bounds.atMost(-yLow));
        zone.constrain(2, 0, Bounds.lessThan(yHigh));
        return zone;
    }

    private static long unite(ZoneDiagram diagram, ZoneDiagram.Union kind, Dbm... zones) {
        long root = NodeRef.FALSE;
        for (Dbm zone : zones) {
            diagram.queueForUnion(zone);
            diagram.askUnion(root, kind);
            diagram.finish();
            root = diagram.takeUnion();
        }
        return root;
    }

    private static boolean includes(ZoneDiagram diagram, long strict, long overlapping, Dbm zone) {
        diagram.askInclusion(strict, overlapping, zone);
        diagram.finish();
        return diagram.takeInclusion();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void strictUnionsAreReducedWhateverTheirOrder(int layers) {
        ZoneDiagram diagram = open(3, layers);
        Dbm[] quarters = {box(0, 2, 0, 2), box(2, 4, 2, 4), box(0, 2, 2, 4), box(2, 4, 0, 2)};
        long whole = unite(diagram, ZoneDiagram.Union.STRICT, box(0, 4, 0, 4));
        for (int seed = 0; seed < 20; seed++) {
            Collections.shuffle(Arrays.asList(quarters), new Random(seed));
            assertThat(unite(diagram, ZoneDiagram.Union.STRICT, quarters)).isEqualTo(whole);
        }
        Arrays.stream(quarters).forEach(diagram::queueForUnion);
        diagram.askUnion(NodeRef.FALSE, ZoneDiagram.Union.STRICT);
        diagram.finish();
        assertThat(diagram.takeUnion()).isEqualTo(whole);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void onlyAStrictRootSeesWhatTwoZonesCoverTogether(int layers) {
        ZoneDiagram diagram = open(3, layers);
        Dbm[] halves = {box(0, 2, 0, 4), box(2, 4, 0, 3)};
        long strict = unite(diagram, ZoneDiagram.Union.STRICT, halves);
        long overlapping = unite(diagram, ZoneDiagram.Union.OVERLAPPING, halves);
        assertThat(includes(diagram, strict, NodeRef.FALSE, box(1, 3, 1, 2))).isTrue();
        assertThat(includes(diagram, strict, NodeRef.FALSE, box(1, 3, 1, 4))).isFalse();
        assertThat(includes(diagram, NodeRef.FALSE, overlapping, box(1, 3, 1, 2)))
                .isFalse();
        assertThat(includes(diagram, NodeRef.FALSE, overlapping, box(2, 3, 1, 2)))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void aCollectionKeepsExactlyWhatItsRootsReach(int layers) {
        ZoneDiagram diagram = open(3, layers);
        unite(diagram, ZoneDiagram.Union.STRICT, box(5, 6, 7, 8), box(1, 9, 2, 3));
        long[] roots = {unite(diagram, ZoneDiagram.Union.STRICT, box(1, 2, 3, 4))};
        diagram.collect(roots);
        assertThat(nodes(diagram)).isEqualTo(2);
        assertThat(unite(diagram, ZoneDiagram.Union.STRICT, box(1, 2, 3, 4))).isEqualTo(roots[0]);
        assertThat(diagram.collect(new long[0])).isZero();
        assertThat(nodes(diagram)).isZero();
    }

    /** The levels are larger than one chunk of a move, and must pass through the layers in between. */
    @Test
    void referencesSurviveMovesAlongTheWholeChain() {
        ZoneDiagram diagram = open(3, 4);
        Dbm[] boxes = IntStream.range(0, 30_000)
                .mapToObj(at -> box(at, at + 2, at, at + 3))
                .toArray(Dbm[]::new);
        long[] roots = Arrays.stream(boxes)
                .mapToLong(box -> unite(diagram, ZoneDiagram.Union.STRICT, box))
                .toArray();
        long nodes = nodes(diagram);
        for (int[] ends : new int[][] {{0, 0, 0, 3}, {3, 3, 3, 3}, {0, 2, 2, 3}, {1, 1, 2, 3}}) {
            List<TypeRange> targets = IntStream.range(0, 4)
                    .mapToObj(layer -> new TypeRange(layer == 0 ? 0 : ends[layer - 1], ends[layer]))
                    .toList();
            diagram.maintenance().moveLevels(targets);
            assertThat(diagram.usage()).extracting(LayerUsage::range).isEqualTo(targets);
            assertThat(IntStream.range(0, boxes.length))
                    .allMatch(at -> unite(diagram, ZoneDiagram.Union.STRICT, boxes[at]) == roots[at]);
            assertThat(nodes(diagram)).isEqualTo(nodes);
        }
    }

    @Test
    void balancingFollowsTheBudgets() {
        int dimension = 13;
        ZoneDiagram diagram =
                ZoneDiagram.open(dimension, NodeFormat.PACKED, new LocalChain(List.of(1L, 3L, 2L), layer -> {}));
        for (int bound = 1; bound < 12_000; bound++) {
            Dbm zone = Dbm.unconstrained(dimension);
            zone.constrain(1 + bound % 12, 0, Bounds.atMost(bound));
            unite(diagram, ZoneDiagram.Union.STRICT, zone);
        }
        assertThat(diagram.usage()).extracting(layer -> layer.nodes() > 0).containsExactly(false, false, true);
        diagram.balance();
        assertThat(diagram.usage())
                .extracting(layer -> Math.round(layer.nodes() / 1000.0))
                .containsExactly(2L, 6L, 4L);
    }

    @Test
    void aPathThroughThousandsOfTypesNeedsNoStack() {
        int dimension = 160;
        Dbm zone = Dbm.unconstrained(dimension);
        for (int left = 1; left < dimension; left++) {
            for (int right = 1; right < left; right++) {
                zone.constrain(left, right, Bounds.atMost(1));
            }
        }
        ZoneDiagram diagram = open(dimension, 2);
        long[] roots = {unite(diagram, ZoneDiagram.Union.BUDGETED, zone)};
        diagram.collect(roots);
        assertThat(nodes(diagram)).isEqualTo(159 * 158 / 2);
        assertThat(includes(diagram, roots[0], NodeRef.FALSE, zone)).isTrue();
    }

    @Test
    void typesAreNumberedOnceEachWithSingleClocksLast() {
        TypeOrder types = new TypeOrder(4);
        assertThat(List.of(
                        types.typeOf(3, 2),
                        types.typeOf(3, 1),
                        types.typeOf(2, 1),
                        types.typeOf(3, 0),
                        types.typeOf(2, 0),
                        types.typeOf(1, 0)))
                .containsExactly(0, 1, 2, 3, 4, 5);
    }
}
