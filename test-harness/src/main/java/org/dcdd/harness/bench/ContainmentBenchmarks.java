package org.dcdd.harness.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.dcdd.diagram.cmd.ExpansionHeuristic;
import org.dcdd.diagram.cmd.MatrixDiagrams;
import org.dcdd.diagram.layer.LocalChain;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.layer.NodeRef;
import org.dcdd.diagram.layer.ZoneDiagram;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.CoverCheck;
import org.dcdd.zone.Dbm;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Benchmarks the six scenarios of Fass's thesis on clock matrix diagrams. Many disjoint zones share the bounds on one
 * clock, and one further zone is tested against their union. The thesis does not list its zones, so these are squares
 * on a grid of two more clocks.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class ContainmentBenchmarks {
    private static final int DIMENSION = 4;
    private static final int COLUMNS = 30;

    @Param({"1", "2", "3", "4", "5", "6"})
    public int scenario;

    @Param({"900", "1800"})
    public int zones;

    private Dbm testedZone;
    private MatrixDiagrams matrices;
    private int matrixRoot = MatrixDiagrams.EMPTY;
    private ZoneDiagram differences;
    private long differenceRoot = NodeRef.FALSE;

    /** Holds the zones with the latest first, as in the thesis. */
    private final CoverCheck federation = new CoverCheck(Integer.MAX_VALUE);

    @Setup
    public void prepare() {
        matrices = new MatrixDiagrams(
                DIMENSION,
                scenario == 3 || scenario == 4 ? ExpansionHeuristic.EQUAL_CLOCKS : ExpansionHeuristic.HYBRID,
                bytes -> {});
        differences = ZoneDiagram.open(DIMENSION, NodeFormat.PACKED, new LocalChain(1));
        for (int index = 0; index < zones; index++) {
            matrixRoot = matrices.determinise(matrices.add(matrixRoot, square(index, 0)));
            differences.queueForUnion(square(index, 0));
            differences.askUnion(differenceRoot, ZoneDiagram.Union.STRICT);
            differences.finish();
            differenceRoot = differences.takeUnion();
            federation.add(square(zones - 1 - index, 0));
        }
        testedZone = switch (scenario) {
            case 1, 3 -> between(Dbm.unconstrained(DIMENSION), 1, 10, 20);
            case 2, 4 -> between(Dbm.unconstrained(DIMENSION), 1, 30, 40);
            case 5 -> square(zones - 1, 0);
            default -> square(zones - 1, 2);
        };
        if (List.of(cmd(), cdd(), federation()).contains(scenario != 5)) {
            throw new IllegalStateException("a wrong answer in scenario " + scenario);
        }
    }

    /** Squares are one wide and four apart, so one that is shifted by two lies in a gap. */
    private static Dbm square(int index, int shift) {
        int left = 4 * (index % COLUMNS) + 1;
        int bottom = 4 * (index / COLUMNS) + 1 + shift;
        return between(
                between(between(Dbm.unconstrained(DIMENSION), 1, 10, 20), 2, left, left + 1), 3, bottom, bottom + 1);
    }

    private static Dbm between(Dbm zone, int clock, int least, int most) {
        zone.constrain(0, clock, Bounds.atMost(-least));
        zone.constrain(clock, 0, Bounds.atMost(most));
        return zone;
    }

    @Benchmark
    public boolean cmd() {
        return matrices.includes(matrixRoot, testedZone);
    }

    @Benchmark
    public boolean cdd() {
        differences.askInclusion(differenceRoot, NodeRef.FALSE, testedZone);
        differences.finish();
        return differences.takeInclusion();
    }

    @Benchmark
    public boolean federation() {
        return federation.includes(testedZone);
    }
}
