package org.dcdd.protocol.client;

import java.util.List;
import java.util.concurrent.CompletionStage;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.Request;
import org.dcdd.protocol.Zone;

/**
 * A passed list on the cluster: a growing set of clock valuations for each key. Requests take effect in their order.
 */
public final class RemoteStore {
    private final DcddClient client;
    private final long id;

    RemoteStore(DcddClient client, long id) {
        this.client = client;
        this.id = id;
    }

    /**
     * For each zone, whether the zones stored under its key cover it. True is certain. False means only that no single
     * stored zone includes it.
     */
    public CompletionStage<List<Boolean>> test(List<Zone.Keyed> zones) {
        return client.ask(new Request.TestZones(id, zones), Reply.Covered.class).thenApply(Reply.Covered::covered);
    }

    /** Answers as {@link #test} does, and then adds the zones that were not covered. */
    public CompletionStage<List<Boolean>> testAndAdd(List<Zone.Keyed> zones) {
        return client.ask(new Request.AddZones(id, zones), Reply.Covered.class).thenApply(Reply.Covered::covered);
    }

    /** Garbage-collects and rebalances the store, which also does so by itself. */
    public CompletionStage<Reply.Done> collect() {
        return client.ask(new Request.Collect(id), Reply.Done.class);
    }

    public CompletionStage<Reply.StoreStatistics> statistics() {
        return client.ask(new Request.MeasureStore(id), Reply.StoreStatistics.class);
    }

    public CompletionStage<Reply.Done> close() {
        return client.ask(new Request.CloseStore(id), Reply.Done.class);
    }
}
