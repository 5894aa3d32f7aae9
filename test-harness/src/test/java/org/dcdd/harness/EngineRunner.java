package org.dcdd.harness;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.engine.backward.BackwardEngine;
import org.dcdd.engine.random.RandomEngine;
import org.dcdd.engine.saturation.SaturationEngine;
import org.dcdd.engine.zones.LocalTimeEngine;
import org.dcdd.engine.zones.ZoneEngine;
import org.dcdd.harness.cluster.InMemoryCluster;
import org.dcdd.harness.cluster.InterruptedChain;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.read.ModelReader;
import org.dcdd.model.resolve.Model;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.uppaal.QueryReader;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.runtime.engine.EngineProvider;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.option.TraceKind;
import org.dcdd.runtime.schedule.CheckpointStore;
import org.dcdd.runtime.schedule.QueryScheduler;
import org.dcdd.runtime.schedule.SchedulingPolicy;
import org.dcdd.runtime.worker.LocalWorkerGroup;
import org.dcdd.runtime.worker.Topology;
import org.dcdd.runtime.worker.WorkerGroup;

/**
 * A model and its queries, and ways to run each engine on them. A seed draws the engine's settings.
 *
 * @param progressOfZones hears of the zone engine's searches
 */
record EngineRunner(Network network, List<Query> queries, ProgressListener progressOfZones) {
    static final String TOO_MANY_ZONES = "the test allows no more zones";

    static final String TOO_MANY_STEPS = "the test allows no more steps";
    static final int MOST_STEPS = 2000;
    static final long PLENTY = 1L << 40;

    /** The formula {@code explore} stands for an exploration. */
    static EngineRunner of(String text, List<String> formulas) {
        Model model = ModelReader.read(new SourceText("m", text));
        QueryReader reader = new QueryReader(model);
        return new EngineRunner(
                model.network(),
                formulas.stream()
                        .map(formula -> formula.equals("explore")
                                ? JobInput.EXPLORATION
                                : reader.read(new SourceText("q", formula).whole()))
                        .toList(),
                ProgressListener.NONE);
    }

    /** Neighbouring seeds would give {@link Random} nearly the same first numbers. */
    static Random random(int seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }

    static JobOptions options(TraceKind traces, String... namesAndValues) {
        Map<String, String> options = new HashMap<>(Map.of("trace", traces.name()));
        for (int at = 0; at < namesAndValues.length; at += 2) {
            options.put(namesAndValues[at], namesAndValues[at + 1]);
        }
        return new JobOptions(options);
    }

    /** Members that take turns on this thread. */
    static WorkerGroup local(int members, int threads) {
        return new LocalWorkerGroup(Collections.nCopies(members, MemoryBudget.embedded(PLENTY)), threads);
    }

    /** Pauses each search at every report. Its clock ticks whenever it is read, so that no test depends on real time. */
    static SchedulingPolicy takingTurns(long headStartTicks) {
        return new SchedulingPolicy(
                4,
                Duration.ZERO,
                Duration.ofNanos(headStartTicks),
                Duration.ofNanos(100),
                new AtomicLong()::incrementAndGet);
    }

    /** The zone engine then gives up each search at so many zones, as {@link #TOO_MANY_ZONES}. */
    EngineRunner exploringAtMost(long zones) {
        return new EngineRunner(network, queries, now -> {
            if (now.exploredStates() > zones) {
                throw StopException.search(TOO_MANY_ZONES);
            }
        });
    }

    QueryScheduler scheduler(
            EngineProvider engine,
            JobOptions options,
            WorkerGroup workers,
            Consumer<String> warnings,
            ProgressListener progress) {
        return new QueryScheduler(
                engine,
                AnalysedModel.of(new JobInput(network, queries, options), Assumptions.FIRST),
                options,
                workers,
                warnings,
                progress);
    }

    List<Result> run(QueryScheduler scheduler, CheckpointStore checkpoints) {
        return List.copyOf(scheduler
                .run(IntStream.range(0, queries.size()).boxed().toList(), checkpoints, results -> {})
                .values());
    }

    List<Result> run(EngineProvider engine, JobOptions options, WorkerGroup workers) {
        return run(
                scheduler(
                        engine,
                        options,
                        workers,
                        warning -> {},
                        engine instanceof ZoneEngine || engine instanceof LocalTimeEngine
                                ? progressOfZones
                                : ProgressListener.NONE),
                null);
    }

    List<Result> byZones() {
        return byZones(TraceKind.NONE);
    }

    List<Result> byZones(TraceKind traces) {
        return run(
                new ZoneEngine(),
                options(traces, "store", "dbm", "symmetry", "off", "partial-order", "off"),
                local(1, 1));
    }

    /** One thread or two, or members. */
    List<Result> withSymmetry(int seed, TraceKind traces) {
        Random random = random(seed);
        JobOptions options = options(traces, "symmetry", "on");
        if (random.nextInt(7) == 0) {
            try (InMemoryCluster cluster = members(2, PLENTY, options)) {
                return run(new ZoneEngine(), options, cluster.workers());
            }
        }
        return run(new ZoneEngine(), options, local(1, 1 + random.nextInt(2)));
    }

    /** Each query has a search of its own, since stubborn sets are not used in one that serves other kinds of query. */
    List<Result> withStubbornSets(int seed, TraceKind traces, boolean symmetry) {
        return oneByOne(
                new ZoneEngine(),
                options(traces, "symmetry", onOrOff(symmetry), "dead-variables", seed % 2 == 0 ? "keep" : "reset"),
                seed);
    }

    /** Each query has a job of its own, since a variable that any query of a job reads is not dead. */
    List<Result> withDeadVariablesReset(int seed, TraceKind traces, boolean symmetry) {
        JobOptions options =
                options(traces, "symmetry", onOrOff(symmetry), "dead-variables", "reset", "partial-order", "off");
        return oneByOne(new ZoneEngine(), options, seed);
    }

    /** The zones that one thread explores for the first query, with no reduction but those that are given. */
    long zonesExplored(EngineProvider engine, boolean symmetry, String deadVariables) {
        JobOptions options = options(
                TraceKind.NONE, "symmetry", onOrOff(symmetry), "dead-variables", deadVariables, "partial-order", "off");
        return run(engine, options, local(1, 1)).get(0).statistics().exploredStates();
    }

    private static String onOrOff(boolean on) {
        return on ? "on" : "off";
    }

    private List<Result> oneByOne(EngineProvider engine, JobOptions options, int seed) {
        return queries.stream()
                .map(query -> new EngineRunner(network, List.of(query), progressOfZones)
                        .onThreadsOrMembers(engine, options, seed)
                        .get(0))
                .toList();
    }

    List<Result> byLocalTime(int seed, TraceKind traces, boolean symmetry) {
        return symmetry
                ? oneByOne(
                        new LocalTimeEngine(),
                        options(traces, "symmetry", "on", "dead-variables", seed % 2 == 0 ? "reset" : "keep"),
                        seed)
                : onThreadsOrMembers(new LocalTimeEngine(), options(traces, "symmetry", "off"), seed);
    }

    private List<Result> onThreadsOrMembers(EngineProvider engine, JobOptions options, int seed) {
        Random random = random(seed);
        if (random.nextInt(23) == 0) {
            try (InMemoryCluster cluster = members(2, PLENTY, options)) {
                return run(engine, options, cluster.workers());
            }
        }
        return run(engine, options, local(1, random.nextInt(5) == 0 ? 2 : 1));
    }

    /** Leaves the whole of each liveness search to the shards. */
    List<Result> byLivenessRounds(int seed, TraceKind traces, boolean symmetry) {
        Random random = random(seed);
        String store = List.of("cdd", "cdd", "dbm").get(random.nextInt(3));
        JobOptions options = options(traces, "search", "bfs", "store", store, "symmetry", onOrOff(symmetry));
        if (random.nextInt(11) == 0) {
            try (InMemoryCluster cluster = members(3, PLENTY, options)) {
                return run(new ZoneEngine(), options, cluster.workers());
            }
        }
        return run(new ZoneEngine(), options, local(1, 1 + random.nextInt(3)));
    }

    /** Gives a query up after some thousand steps, as {@link #TOO_MANY_STEPS}. */
    List<Result> byWalks(int seed) {
        JobOptions options = options(TraceKind.values()[seed % 2], "random-seed", String.valueOf(seed));
        ProgressListener limit = now -> {
            if (now.exploredStates() > MOST_STEPS) {
                throw StopException.search(TOO_MANY_STEPS);
            }
        };
        return run(scheduler(new RandomEngine(), options, local(1 + seed % 2, 1), warning -> {}, limit), null);
    }

    List<Result> bySaturation(int seed, TraceKind traces) {
        return onLayers(SaturationEngine.TICKS, seed, traces);
    }

    List<Result> byRegions(int seed, TraceKind traces) {
        return onLayers(SaturationEngine.REGIONS, seed, traces);
    }

    /** One layer, or several, or members; many of them with interruptions. */
    private List<Result> onLayers(EngineProvider engine, int seed, TraceKind traces) {
        Random random = random(seed);
        JobOptions options = options(traces, "node-format", NodeFormat.values()[random.nextInt(3)].name());
        if (random.nextInt(23) == 0) {
            try (InMemoryCluster cluster = members(3, PLENTY, options)) {
                return run(engine, options, InterruptedChain.around(cluster.workers(), random, () -> {}));
            }
        }
        WorkerGroup local = local(1 + random.nextInt(5), 1);
        return run(engine, options, random.nextInt(7) < 4 ? local : InterruptedChain.around(local, random, () -> {}));
    }

    /** One worker, or several that take turns, or members, which also have idle time. */
    List<Result> backwards(int seed, TraceKind traces) {
        Random random = random(seed);
        JobOptions options = options(traces, "exchange", random.nextBoolean() ? "push" : "poll");
        int threads = 1 + random.nextInt(3);
        if (random.nextInt(7) == 0) {
            try (InMemoryCluster cluster = members(3, PLENTY, threads, options)) {
                return run(new BackwardEngine(), options, cluster.workers());
            }
        }
        return run(new BackwardEngine(), options, local(1 + random.nextInt(5), threads));
    }

    InMemoryCluster members(int count, long budget, JobOptions options) {
        return members(count, budget, 1, options);
    }

    private InMemoryCluster members(int count, long budget, int threads, JobOptions options) {
        List<Topology.MemberSlot> slots = IntStream.range(0, count)
                .mapToObj(member -> new Topology.MemberSlot("m" + member, budget, threads))
                .toList();
        return new InMemoryCluster(new Topology(slots, count), new JobInput(network, queries, options));
    }
}
