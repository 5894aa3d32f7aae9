package org.dcdd.example;

import java.util.List;
import java.util.concurrent.CompletionStage;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
import org.dcdd.protocol.Zone;
import org.dcdd.protocol.client.DcddClient;
import org.dcdd.protocol.client.RemoteStore;
import org.dcdd.protocol.client.RunningJob;

/**
 * Verifies a model on a cluster, and then uses the cluster's passed list directly. The argument is a member's
 * HOST:PORT.
 */
public final class ClientExample {
    private static final String KETTLE = """
            clock heated;
            process Kettle() {
              state cold, heating { heated <= 90 }, boiling;
              init cold;
              trans cold -> heating { assign heated = 0; }, heating -> boiling { guard heated >= 60; };
            }
            system Kettle;""";

    private ClientExample() {}

    public static void main(String[] arguments) {
        try (DcddClient client = await(DcddClient.connect(arguments[0]))) {
            verify(client);
            keepZones(client);
        }
    }

    private static void verify(DcddClient client) {
        Job job = Job.verify(Source.of("kettle.xta", KETTLE), "E<> Kettle.boiling")
                .with("trace", "fastest");
        RunningJob running =
                client.submit(job, progress -> System.out.println(progress.exploredStates() + " explored"));
        for (QueryResult result : await(running.result()).results()) {
            System.out.println(result.verdict() + ": " + result.query());
            if (result.trace() != null) {
                result.trace()
                        .steps()
                        .forEach(step -> System.out.println(
                                "  after " + step.delay() + ": " + step.state().locations()));
            }
        }
    }

    private static void keepZones(DcddClient client) {
        RemoteStore store = await(client.openStore(2));
        Zone early = Zone.all(2).between(1, 0, 4);
        Zone late = Zone.all(2).between(1, 4, 9);
        Zone across = Zone.all(2).between(1, 3, 5);
        await(store.testAndAdd(List.of(early.at("idle"), late.at("idle"))));
        System.out.println("covered: " + await(store.test(List.of(across.at("idle"), across.at("busy")))));
        System.out.println("nodes: " + await(store.statistics()).nodes());
        await(store.close());
    }

    private static <T> T await(CompletionStage<T> stage) {
        return stage.toCompletableFuture().join();
    }
}
