package org.dcdd.harness.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.dcdd.diagram.layer.LocalChain;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.layer.NodeRef;
import org.dcdd.diagram.layer.ZoneDiagram;
import org.dcdd.semantics.symbolic.TransitionSystem;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.MinimalConstraints;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** Benchmarks the zone search's inner loops, with times per state. The diagram is used without the store's cache. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Sample.SIZE)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class SearchBenchmarks {
    /** The model's path, which is absolute or relative to the project's root. */
    @Param("examples/fischer.xta")
    public String model;

    private Sample sample;
    private List<Constraints> minimal;
    private ZoneDiagram filled;
    private long[] roots;

    @Setup
    public void prepare() {
        sample = Sample.of(Path.of(System.getProperty("dcdd.root", "")).resolve(model));
        MinimalConstraints minimizer = new MinimalConstraints(sample.graph().dimension());
        minimal = new ArrayList<>();
        for (Sample.State state : sample.states()) {
            minimal.add(new Constraints());
            minimizer.find(state.zone(), minimal.get(minimal.size() - 1));
        }
        roots = new long[Sample.SIZE];
        filled = fill(roots);
    }

    private ZoneDiagram fill(long[] rootOfKey) {
        ZoneDiagram diagram = ZoneDiagram.open(sample.graph().dimension(), NodeFormat.PACKED, new LocalChain(1));
        Arrays.fill(rootOfKey, NodeRef.FALSE);
        for (Sample.State state : sample.states()) {
            diagram.queueForUnion(state.zone());
            diagram.askUnion(rootOfKey[state.key()], ZoneDiagram.Union.OVERLAPPING);
            diagram.finish();
            rootOfKey[state.key()] = diagram.takeUnion();
        }
        return diagram;
    }

    /** Closes a DBM from a zone's minimal constraints. */
    @Benchmark
    public void closure(Blackhole results) {
        Dbm zone = Dbm.zero(sample.graph().dimension());
        for (Constraints constraints : minimal) {
            results.consume(zone.set(constraints));
        }
    }

    /** Tests the inclusion of a zone that the diagram contains. */
    @Benchmark
    public void inclusion(Blackhole results) {
        for (Sample.State state : sample.states()) {
            filled.askInclusion(NodeRef.FALSE, roots[state.key()], state.zone());
            filled.finish();
            results.consume(filled.takeInclusion());
        }
    }

    /** Reduces a zone to its minimal constraints, and adds it to its discrete state's root. */
    @Benchmark
    public ZoneDiagram union() {
        return fill(new long[Sample.SIZE]);
    }

    /** Computes all extrapolated successors of a state. */
    @Benchmark
    public void successors(Blackhole results) {
        TransitionSystem.Sink sink = (discrete, zone) -> results.consume(zone);
        for (Sample.State state : sample.states()) {
            sample.graph().successors(state.discrete(), state.zone(), sink);
        }
    }
}
