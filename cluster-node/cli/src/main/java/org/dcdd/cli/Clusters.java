package org.dcdd.cli;

import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.dcdd.actors.LocalCluster;
import org.dcdd.actors.job.Refusal;
import org.dcdd.config.StartFailure;
import org.dcdd.protocol.client.DcddClient;
import org.dcdd.protocol.client.ServiceException;

/** One request to a cluster. Akka takes seconds to start, so a run that never comes here loads none of it. */
final class Clusters {
    private Clusters() {}

    /**
     * @throws Refusal if nothing was done
     * @throws ServiceException if the request was lost
     */
    static <T> T onCluster(String seeds, Function<DcddClient, CompletionStage<T>> request) {
        return ask(DcddClient.connect(seeds), request);
    }

    /** @throws StartFailure if the members do not come together */
    static <T> T onMembers(int count, Function<DcddClient, CompletionStage<T>> request) {
        try (LocalCluster cluster = LocalCluster.start(count)) {
            return ask(cluster.connect(), request);
        }
    }

    private static <T> T ask(CompletionStage<DcddClient> connecting, Function<DcddClient, CompletionStage<T>> request) {
        try (DcddClient client = await(connecting)) {
            return await(request.apply(client));
        }
    }

    private static <T> T await(CompletionStage<T> stage) {
        try {
            return stage.toCompletableFuture().join();
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof ServiceException cause) {
                throw cause.isLoss() ? cause : new Refusal(String.valueOf(cause.getMessage()));
            }
            throw failure;
        }
    }
}
