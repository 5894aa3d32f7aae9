package org.dcdd.engine.backward;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.engine.backward.controlgraph.ControlGraph;
import org.dcdd.engine.backward.controlgraph.TargetSet;
import org.dcdd.engine.backward.partition.GraphPartitioner;
import org.dcdd.engine.backward.partition.WeightedGraph;
import org.jspecify.annotations.Nullable;

/**
 * Assigns each control state to a solver. A state with no path to a target zone needs no owner. At first only one solver
 * on each member owns states, so a short fixpoint does not pay for dividing them further.
 */
final class StatePlacement {

    /** The weight of a state with a target zone before any work is measured, as in ZEUS. Other states weigh 1. */
    private static final int TARGET_STATE_WEIGHT = 10;

    private final ControlGraph graph;
    private final TargetSet targets;

    /** The fraction of the work that each solver should do. */
    final double[] shares;

    /** The reversed graph: a state's predecessors start at {@code sources[firstSource[state]]}. */
    private final int[] firstSource;

    private final int[] sources;
    private final BitSet reachesTarget = new BitSet();
    private final int[] owners;
    private @Nullable WeightedGraph weighted;
    private boolean usesAllSolvers;

    /** @param sharesOfMembers the fraction of the work that each member should do; they add up to 1 */
    StatePlacement(ControlGraph graph, TargetSet targets, SolverLayout layout, double[] sharesOfMembers) {
        this.graph = graph;
        this.targets = targets;
        this.shares = layout.sharesOfSolvers(sharesOfMembers);
        usesAllSolvers = layout.solvers() == layout.members();
        firstSource = new int[graph.size() + 1];
        sources = new int[graph.edgeCount()];
        forEachEdge((source, target, unused) -> firstSource[target]++);
        for (int state = 1; state < firstSource.length; state++) {
            firstSource[state] += firstSource[state - 1];
        }
        forEachEdge((source, target, unused) -> sources[--firstSource[target]] = source);
        findStatesThatReachTarget();
        weighted = layout.members() == 1 ? null : buildWeightedGraph();
        owners = weighted == null ? new int[graph.size()] : GraphPartitioner.partition(weighted, sharesOfMembers);
        int[] firstSolvers =
                IntStream.range(0, layout.members()).map(layout::firstSolverOf).toArray();
        Arrays.setAll(owners, state -> firstSolvers[owners[state]]);
    }

    /** Whether the first solver owns all states, and so far is the only one that may own any. */
    boolean isUndivided() {
        return weighted == null;
    }

    private void forEachEdge(WeightedGraph.EdgeSink sink) {
        for (int state = 0; state < graph.size(); state++) {
            for (int edge = graph.firstEdge(state); edge < graph.endOfEdges(state); edge++) {
                sink.accept(state, graph.target(edge), 1);
            }
        }
    }

    private void findStatesThatReachTarget() {
        WordBuffer queue = new WordBuffer();
        IntConsumer visit = state -> {
            if (!reachesTarget.get(state)) {
                reachesTarget.set(state);
                queue.writeInt(state);
            }
        };
        IntStream.range(0, targets.size()).map(targets::stateOf).forEach(visit);
        while (queue.hasRemaining()) {
            sourcesOf(queue.readInt()).forEach(visit);
        }
    }

    private IntStream sourcesOf(int state) {
        return Arrays.stream(sources, firstSource[state], firstSource[state + 1]);
    }

    private WeightedGraph buildWeightedGraph() {
        long[] weights = new long[graph.size()];
        reachesTarget.stream().forEach(state -> weights[state] = 1);
        IntStream.range(0, targets.size())
                .forEach(targetZone -> weights[targets.stateOf(targetZone)] = TARGET_STATE_WEIGHT);
        return new WeightedGraph(
                weights,
                sink -> forEachEdge((source, target, weight) -> {
                    if (reachesTarget.get(target)) {
                        sink.accept(source, target, weight);
                    }
                }));
    }

    /** Only a state that {@link #reachesTarget(int)} has an owner. */
    int ownerOf(int state) {
        return owners[state];
    }

    boolean reachesTarget(int state) {
        return reachesTarget.get(state);
    }

    /** Writes a solver's part of the graph, in the format that {@link Subgraph#readFrom} reads. */
    void writeSubgraph(int solver, WordBuffer out) {
        out.writeInt(graph.size());
        out.writeInt(graph.starts().size());
        out.writeList(graph.invariants(), invariant -> invariant.writeTo(out));
        out.writeList(graph.clockEffects(), effect -> effect.writeTo(out));
        int[] own =
                reachesTarget.stream().filter(state -> owners[state] == solver).toArray();
        out.writeInt(own.length);
        for (int state : own) {
            out.writeInt(state);
            out.writeInt(graph.invariantOf(state));
            writeReaders(state, out);
            writeEdges(state, out);
        }
    }

    private void writeReaders(int state, WordBuffer out) {
        BitSet readers = new BitSet();
        sourcesOf(state).forEach(source -> readers.set(owners[source]));
        readers.clear(owners[state]);
        out.writeInt(readers.cardinality());
        readers.stream().forEach(out::writeInt);
    }

    private void writeEdges(int state, WordBuffer out) {
        int countAt = out.append(1);
        int count = 0;
        for (int edge = graph.firstEdge(state); edge < graph.endOfEdges(state); edge++) {
            if (reachesTarget.get(graph.target(edge))) {
                out.writeInts(new int[] {graph.target(edge), owners[graph.target(edge)], graph.effectOf(edge)});
                count++;
            }
        }
        out.setInt(countAt, count);
    }

    /** Writes a solver's target zones, each as its state and a clock effect that has the zone as its guard. */
    void writeTargetZones(int solver, WordBuffer out) {
        for (int targetZone = 0; targetZone < targets.size(); targetZone++) {
            int state = targets.stateOf(targetZone);
            if (owners[state] == solver) {
                out.writeInts(new int[] {state, targets.effectOf(targetZone)});
            }
        }
    }

    /**
     * Gives states new owners, so that the measured work would have been balanced.
     *
     * @param workloads the solvers' replies to {@link WorkerCommand#REPORT_WORK}
     * @return the arguments of {@link WorkerCommand#SEND_STATES} for each solver
     */
    List<WordBuffer> repartition(List<WordBuffer> workloads) {
        weighted = weighted == null ? buildWeightedGraph() : weighted;
        long[] weights = weighted.weights;
        // The load shifts over time, so earlier measurements are halved.
        Arrays.setAll(weights, state -> weights[state] - weights[state] / 2);
        for (WordBuffer workload : workloads) {
            while (workload.hasRemaining()) {
                weights[workload.readInt()] += workload.readLong();
            }
        }
        int[] former = owners.clone();
        if (usesAllSolvers) {
            GraphPartitioner.refine(weighted, shares, owners);
        } else {
            System.arraycopy(GraphPartitioner.partition(weighted, shares), 0, owners, 0, owners.length);
            usesAllSolvers = true;
        }
        List<WordBuffer> releases =
                Stream.generate(WordBuffer::new).limit(shares.length).toList();
        reachesTarget.stream()
                .filter(state -> owners[state] != former[state])
                .forEach(state -> releases.get(former[state]).writeInts(new int[] {state, owners[state]}));
        return releases;
    }

    long bytes() {
        return (long) Integer.BYTES * (firstSource.length + owners.length + (long) sources.length)
                + (weighted == null ? 0 : weighted.bytes());
    }

    /** Estimates the memory that a solver needs for its subgraph, without zones. */
    long bytesFor(int solver) {
        return reachesTarget.stream()
                .filter(state -> owners[state] == solver)
                .mapToLong(state -> Subgraph.bytesOfState(graph.endOfEdges(state) - graph.firstEdge(state)))
                .sum();
    }
}
