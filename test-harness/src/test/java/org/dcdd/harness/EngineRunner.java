package org.dcdd.harness;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.store.Overlap;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.engine.backward.BackwardEngine;
import org.dcdd.engine.backward.BorderExchange;
import org.dcdd.engine.backward.Capsules;
import org.dcdd.engine.saturation.SaturationEngine;
import org.dcdd.engine.saturation.Venues;
import org.dcdd.engine.zones.Crews;
import org.dcdd.engine.zones.ZoneEngine;
import org.dcdd.engine.zones.ZoneOptions;
import org.dcdd.engine.zones.search.SearchOrder;
import org.dcdd.harness.cluster.InMemoryCluster;
import org.dcdd.harness.cluster.InterruptedChain;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.read.ModelReader;
import org.dcdd.model.resolve.Model;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.uppaal.QueryReader;
import org.dcdd.runtime.budget.LimitChecker;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.engine.Engine;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.SearchOptions;
import org.dcdd.runtime.worker.Topology;

/** A model and its queries, and ways to run each engine on them. A seed picks one of several settings. */
record EngineRunner(Network network, List<Query> queries, ProgressListener progressOfZones) {
    static final String TOO_MANY_ZONES = "the test allows no more zones";

    private static final long PLENTY = 1L << 40;

    /** The formula {@code explore} stands for an exploration. */
    static EngineRunner of(String text, List<String> formulas) {
        Model model = ModelReader.read(new SourceText("m", text));
        QueryReader reader = new QueryReader(model);
        return new EngineRunner(
                model.network(),
                formulas.stream()
                        .map(formula -> formula.equals("explore")
                                ? Engine.EXPLORATION
                                : reader.read(new SourceText("q", formula).whole()))
                        .toList(),
                ProgressListener.NONE);
    }

    /** The zone engine then gives up each search at so many zones, as {@link #TOO_MANY_ZONES}. */
    EngineRunner exploringAtMost(long zones) {
        return new EngineRunner(network, queries, (discrete, explored, waiting, bytes) -> {
            if (explored > zones) {
                throw StopException.search(TOO_MANY_ZONES);
            }
        });
    }

    private SearchOptions optionsOfZones(SearchOptions.TraceKind traces) {
        return new SearchOptions(traces, warning -> {}, progressOfZones, LimitChecker.none());
    }

    List<Result> byZones() {
        return byZones(SearchOptions.TraceKind.NONE);
    }

    List<Result> byZones(SearchOptions.TraceKind traces) {
        return new ZoneEngine(network, queries, optionsOfZones(traces), ZoneOptions.plain(StoreFactory.lists())).run();
    }

    /** One thread or two, or members. */
    List<Result> withSymmetry(int seed, SearchOptions.TraceKind traces) {
        if (seed % 7 == 0) {
            try (InMemoryCluster cluster = members(2, PLENTY)) {
                return withSymmetry(cluster.crews(), traces);
            }
        }
        return withSymmetry(
                Crews.embedded(StoreFactory.diagrams(Overlap.GUARDED), 1 + seed % 2, MemoryBudget.UNLIMITED), traces);
    }

    private List<Result> withSymmetry(Crews crews, SearchOptions.TraceKind traces) {
        ZoneOptions options = new ZoneOptions(
                StoreFactory.lists(), crews, SearchOrder.AUTO, MemoryBudget.UNLIMITED, ZoneOptions.Symmetry.ON);
        return new ZoneEngine(network, queries, optionsOfZones(traces), options).run();
    }

    List<Result> on(Venues venues, SearchOptions.TraceKind traces) {
        return new SaturationEngine(network, queries, new SearchOptions(traces), venues, SaturationEngine.Time.TICKS)
                .run();
    }

    List<Result> bySaturation(int seed, SearchOptions.TraceKind traces) {
        return onLayers(seed, venues -> on(venues, traces));
    }

    List<Result> byRegions(int seed, SearchOptions.TraceKind traces) {
        return onLayers(
                seed,
                venues -> new SaturationEngine(
                                network, queries, new SearchOptions(traces), venues, SaturationEngine.Time.REGIONS)
                        .run());
    }

    /** One layer, or several, or members; many of them with interruptions. */
    private List<Result> onLayers(int seed, Function<Venues, List<Result>> engine) {
        Random random = new Random(seed);
        if (seed % 23 == 0) {
            try (InMemoryCluster cluster = members(3, PLENTY)) {
                return engine.apply(InterruptedChain.around(cluster.venues(), random, () -> {}));
            }
        }
        Venues local = Venues.embedded(
                NodeFormat.values()[seed % 3], Collections.nCopies(1 + seed % 5, MemoryBudget.embedded(PLENTY)));
        return engine.apply(seed % 7 < 4 ? local : InterruptedChain.around(local, random, () -> {}));
    }

    List<Result> on(Capsules capsules, BorderExchange exchange, SearchOptions.TraceKind traces) {
        return new BackwardEngine(network, queries, new SearchOptions(traces), capsules, exchange).run();
    }

    /** One capsule, or several that take turns, or members, which also have idle time. */
    List<Result> backwards(int seed, SearchOptions.TraceKind traces) {
        BorderExchange exchange = BorderExchange.values()[seed / 5 % 2];
        if (seed % 7 == 0) {
            try (InMemoryCluster cluster = members(3, PLENTY)) {
                return on(cluster.capsules(), exchange, traces);
            }
        }
        return on(
                Capsules.embedded(Collections.nCopies(1 + seed % 5, MemoryBudget.embedded(PLENTY))), exchange, traces);
    }

    InMemoryCluster members(int count, long budget) {
        List<Topology.MemberSlot> seats = IntStream.range(0, count)
                .mapToObj(member -> new Topology.MemberSlot("m" + member, budget, 1))
                .toList();
        return new InMemoryCluster(new Topology(seats, count), network, queries, chains -> StoreFactory.lists());
    }
}
