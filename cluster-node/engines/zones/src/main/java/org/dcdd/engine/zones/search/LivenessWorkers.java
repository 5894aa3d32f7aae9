package org.dcdd.engine.zones.search;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.engine.zones.search.ShardConfig.LivenessQuery;
import org.dcdd.runtime.worker.WorkerContext;
import org.dcdd.runtime.worker.WorkerThreads;

/**
 * The {@link LivenessWorker}s of one member, each made when its query first needs it. Their stores are siblings of the
 * forward search's, so that all zones lie in one diagram.
 */
final class LivenessWorkers {
    /** The limit on each cache of a store, which a new store gets too. */
    long cacheBytes;

    private final ShardConfig config;
    private final Shard[] forward;
    private final ZoneStore firstStore;
    private final WorkerContext context;
    private final WorkerThreads threads;
    private final Map<Integer, LivenessWorker> byQuery = new TreeMap<>();
    private long exploredByDismissed;

    LivenessWorkers(ShardConfig config, Shard[] forward, WorkerContext context, WorkerThreads threads) {
        this.config = config;
        this.forward = forward;
        this.firstStore = forward[0].store;
        this.context = context;
        this.threads = threads;
    }

    LivenessWorker of(int query) {
        LivenessWorker worker = byQuery.get(query);
        if (worker == null) {
            worker = newWorker(served(query).orElseThrow());
            byQuery.put(query, worker);
        }
        return worker;
    }

    /** A checkpoint may still hold the search of a query that was answered just before. */
    void ifServed(int query, Consumer<LivenessWorker> action) {
        served(query).ifPresent(found -> action.accept(of(query)));
    }

    private Optional<LivenessQuery> served(int query) {
        return config.livenessQueries().stream()
                .filter(served -> served.query() == query)
                .findFirst();
    }

    private LivenessWorker newWorker(LivenessQuery served) {
        LivenessShard[] shards = new LivenessShard[forward.length];
        Arrays.setAll(
                shards,
                local -> new LivenessShard(
                        forward[local].place, config, served.property(), firstStore.newSibling(), context.budget()));
        firstStore.limitCaches(cacheBytes);
        if (served.property().premise() != null) {
            for (int local = 0; local < shards.length; local++) {
                forward[local].passStartsTo(served.filter(), shards[local]);
            }
        }
        return new LivenessWorker(served.query(), config, shards, context, threads);
    }

    void dismiss(int filter) {
        for (LivenessQuery served : config.livenessQueries()) {
            LivenessWorker worker = served.filter() == filter ? byQuery.remove(served.query()) : null;
            if (worker != null) {
                for (LivenessShard shard : worker.shards) {
                    exploredByDismissed += shard.explored();
                    firstStore.removeSibling(shard.store);
                }
            }
        }
    }

    void save(Consumer<WordBuffer> chunks) {
        byQuery.values().forEach(worker -> worker.save(chunks));
    }

    /** Adds the counts that cover all queries. */
    void addTo(LivenessCounts counts) {
        counts.exploredStates += exploredByDismissed + sum(LivenessShard::explored);
        counts.startWords += sum(LivenessShard::startWords);
    }

    int size() {
        return byQuery.size();
    }

    long tableBytes() {
        return sum(shard -> shard.states.bytes());
    }

    long workingBytes() {
        return sum(LivenessShard::workingBytes);
    }

    private long sum(ToLongFunction<LivenessShard> figure) {
        long total = 0;
        for (LivenessWorker worker : byQuery.values()) {
            for (LivenessShard shard : worker.shards) {
                total += figure.applyAsLong(shard);
            }
        }
        return total;
    }
}
