package org.dcdd.diagram.cmd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks each operation on clock matrix diagrams against the same operation on federations. */
class MatrixDiagramsTest {
    private record Pair(int diagram, Federation federation) {}

    private Random random;
    private int dimension;
    private MatrixDiagrams diagrams;

    private Dbm zone() {
        Dbm zone = Dbm.unconstrained(dimension);
        for (int count = 1 + random.nextInt(2 * dimension); count > 0; count--) {
            int left = random.nextInt(dimension);
            int value = random.nextInt(-2, 3);
            zone.constrain(
                    left,
                    (left + 1 + random.nextInt(dimension - 1)) % dimension,
                    random.nextBoolean() ? Bounds.atMost(value) : Bounds.lessThan(value));
        }
        return zone;
    }

    private Pair union() {
        Pair pair = new Pair(MatrixDiagrams.EMPTY, Federation.EMPTY);
        for (int count = random.nextInt(5); count > 0; count--) {
            Dbm zone = zone();
            pair = new Pair(
                    diagrams.add(pair.diagram(), zone), pair.federation().union(Federation.of(zone)));
            assertThat(diagrams.includesOnOnePath(pair.diagram(), zone)).isTrue();
        }
        return pair;
    }

    private static Federation map(Federation federation, Consumer<Dbm> change) {
        List<Dbm> zones = federation.zones();
        zones.forEach(change);
        return zones.stream().map(Federation::of).reduce(Federation.EMPTY, Federation::union);
    }

    /** Tells whether no two siblings have overlapping labels. */
    private boolean isDeterministic(int diagram) {
        List<Constraints> earlier = new ArrayList<>();
        for (int child : diagram == MatrixDiagrams.EMPTY ? CmdNodeTable.NONE : diagrams.nodes.children(diagram)) {
            Constraints label = diagrams.nodes.constraints(child);
            if (!isDeterministic(child) || earlier.stream().anyMatch(other -> overlap(label, other))) {
                return false;
            }
            earlier.add(label);
        }
        return true;
    }

    private boolean overlap(Constraints one, Constraints other) {
        Dbm both = Dbm.unconstrained(dimension);
        return both.constrain(one) && both.constrain(other);
    }

    private void expect(int diagram, Federation expected) {
        Federation[] paths = {Federation.EMPTY};
        diagrams.forEachZone(diagram, zone -> paths[0] = paths[0].union(Federation.of(zone)));
        assertThat(paths[0].minus(expected).zones()).isEmpty();
        assertThat(expected.minus(paths[0]).zones()).isEmpty();
        for (Dbm probe : Stream.concat(Stream.generate(this::zone).limit(4), expected.zones().stream())
                .toList()) {
            assertThat(diagrams.includes(diagram, probe)).isEqualTo(expected.includes(probe));
            assertThat(diagrams.includesOnOnePath(diagram, probe) && !expected.includes(probe))
                    .isFalse();
        }
    }

    @ParameterizedTest
    @EnumSource
    void operationsAgreeWithFederations(ExpansionHeuristic heuristic) {
        int overlapping = 0;
        for (int seed = 0; seed < 300; seed++) {
            random = new Random(seed);
            dimension = 2 + seed % 3;
            diagrams = new MatrixDiagrams(dimension, heuristic, bytes -> {});
            Pair one = union();
            Pair other = union();
            Federation both = one.federation().minus(one.federation().minus(other.federation()));
            Federation either = one.federation().union(other.federation());
            int united = diagrams.unite(one.diagram(), other.diagram());
            int common = diagrams.intersect(one.diagram(), other.diagram());
            expect(united, either);
            expect(common, both);
            expect(diagrams.delay(common), map(both, Dbm::delay));
            expect(diagrams.reset(common, 1), map(both, zone -> zone.assign(1, 0, 0)));
            for (Pair pair : List.of(new Pair(united, either), new Pair(common, both))) {
                int deterministic = diagrams.determinise(pair.diagram());
                assertThat(isDeterministic(deterministic)).isTrue();
                expect(deterministic, pair.federation());
            }
            overlapping += isDeterministic(united) ? 0 : 1;
            int[] copy = new int[1];
            diagrams = diagrams.collect(copier -> copy[0] = copier.applyAsInt(united));
            expect(copy[0], either);
        }
        assertThat(overlapping).isGreaterThan(50);
    }

    @Test
    void delayingAnEmptyIntersectionLeavesItEmpty() {
        diagrams = new MatrixDiagrams(3, ExpansionHeuristic.HYBRID, bytes -> {});

        Dbm secondIsLow = Dbm.unconstrained(3);
        secondIsLow.constrain(2, 0, Bounds.atMost(1));
        Dbm secondIsHigh = Dbm.unconstrained(3);
        secondIsHigh.constrain(0, 2, Bounds.atMost(-2));
        int empty = diagrams.intersect(
                diagrams.add(MatrixDiagrams.EMPTY, secondIsLow), diagrams.add(MatrixDiagrams.EMPTY, secondIsHigh));
        assertThat(diagrams.delay(empty)).isEqualTo(MatrixDiagrams.EMPTY);
    }

    @ParameterizedTest
    @CsvSource({"EQUAL_VALUES, 12", "HYBRID, 22", "EQUAL_CLOCKS, 12"})
    void aConstraintThatAllZonesShareIsStoredOnce(ExpansionHeuristic heuristic, int maxNodes) {
        diagrams = new MatrixDiagrams(3, heuristic, bytes -> {});
        int diagram = MatrixDiagrams.EMPTY;
        for (int value = 0; value < 10; value++) {
            Dbm zone = Dbm.unconstrained(3);
            zone.assign(2, 0, 2 * value);
            zone.constrain(1, 0, Bounds.atMost(7));
            diagram = diagrams.add(diagram, zone);
        }
        int root = diagram;
        MatrixDiagrams live = diagrams.collect(copier -> copier.applyAsInt(root));
        assertThat(live.nodeCount()).isBetween(12, maxNodes);
    }
}
