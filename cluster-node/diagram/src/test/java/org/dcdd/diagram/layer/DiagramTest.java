package org.dcdd.diagram.layer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiagramTest {
    private static long nodes(LayerChain chain) {
        return chain.usage().stream().mapToLong(LayerUsage::nodes).sum();
    }

    private static Dbm box(int xLow, int xHigh, int yLow, int yHigh) {
        Dbm zone = Dbm.unconstrained(3);
        zone.constrain(0, 1, Bounds.atMost(-xLow));
        zone.constrain(1, 0, Bounds.lessThan(xHigh));
        zone.constrain(0, 2, Bounds.atMost(-yLow));
        zone.constrain(2, 0, Bounds.lessThan(yHigh));
        return zone;
    }

    private static long unite(Diagram diagram, Diagram.Union kind, Dbm... zones) {
        long root = Ref.FALSE;
        for (Dbm zone : zones) {
            diagram.askUnion(root, zone, kind);
            diagram.run(Operation.UNION);
            root = diagram.takeUnion();
        }
        return root;
    }

    private static boolean includes(Diagram diagram, long strict, long overlapping, Dbm zone) {
        diagram.askInclusion(strict, overlapping, zone);
        diagram.run(Operation.INCLUDE);
        return diagram.takeInclusion();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void strictUnionsAreReducedWhateverTheirOrder(int layers) {
        Diagram diagram = new Diagram(3, new LocalChain(new TypeOrder(3), layers));
        Dbm[] quarters = {box(0, 2, 0, 2), box(2, 4, 2, 4), box(0, 2, 2, 4), box(2, 4, 0, 2)};
        long whole = unite(diagram, Diagram.Union.STRICT, box(0, 4, 0, 4));
        for (int seed = 0; seed < 20; seed++) {
            Collections.shuffle(Arrays.asList(quarters), new Random(seed));
            assertThat(unite(diagram, Diagram.Union.STRICT, quarters)).isEqualTo(whole);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void onlyAStrictRootSeesWhatTwoZonesCoverTogether(int layers) {
        Diagram diagram = new Diagram(3, new LocalChain(new TypeOrder(3), layers));
        Dbm[] halves = {box(0, 2, 0, 4), box(2, 4, 0, 3)};
        long strict = unite(diagram, Diagram.Union.STRICT, halves);
        long overlapping = unite(diagram, Diagram.Union.OVERLAPPING, halves);
        assertThat(includes(diagram, strict, Ref.FALSE, box(1, 3, 1, 2))).isTrue();
        assertThat(includes(diagram, strict, Ref.FALSE, box(1, 3, 1, 4))).isFalse();
        assertThat(includes(diagram, Ref.FALSE, overlapping, box(1, 3, 1, 2))).isFalse();
        assertThat(includes(diagram, Ref.FALSE, overlapping, box(2, 3, 1, 2))).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void aCollectionKeepsExactlyWhatItsRootsReach(int layers) {
        LayerChain chain = new LocalChain(new TypeOrder(3), layers);
        Diagram diagram = new Diagram(3, chain);
        unite(diagram, Diagram.Union.STRICT, box(5, 6, 7, 8), box(1, 9, 2, 3));
        long[] roots = {unite(diagram, Diagram.Union.STRICT, box(1, 2, 3, 4))};
        diagram.collect(roots);
        assertThat(nodes(chain)).isEqualTo(2);
        assertThat(unite(diagram, Diagram.Union.STRICT, box(1, 2, 3, 4))).isEqualTo(roots[0]);
        diagram.collect(new long[0]);
        assertThat(nodes(chain)).isZero();
        assertThat(diagram.bytes()).isZero();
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
        LayerChain chain = new LocalChain(new TypeOrder(dimension), 2);
        Diagram diagram = new Diagram(dimension, chain);
        long[] roots = {unite(diagram, Diagram.Union.BUDGETED, zone)};
        diagram.collect(roots);
        assertThat(nodes(chain)).isEqualTo(159 * 158 / 2);
        assertThat(includes(diagram, roots[0], Ref.FALSE, zone)).isTrue();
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
