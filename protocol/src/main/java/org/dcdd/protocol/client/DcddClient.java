package org.dcdd.protocol.client;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.dcdd.api.CheckpointKeeper;
import org.dcdd.api.Job;
import org.dcdd.config.Endpoint;
import org.dcdd.config.JoinSettings;
import org.dcdd.config.NodeConfig;
import org.dcdd.config.StartFailure;
import org.dcdd.protocol.Call;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.Request;
import org.dcdd.protocol.wire.ActorSystems;

/**
 * A client node of a dcdd cluster. Any thread may use it. When it closes or dies, its jobs are cancelled and its stores
 * are released.
 */
public final class DcddClient implements AutoCloseable {
    private static final Duration CLOSE_LIMIT = Duration.ofSeconds(5);
    private static final AtomicLong ACTORS = new AtomicLong();

    private final ActorSystem<?> system;
    private final boolean ownsSystem;
    private final ActorRef<Object> connection;
    private final CompletableFuture<Void> welcomed = new CompletableFuture<>();
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    /** The requests that await their last reply. */
    private final Map<Long, CompletableFuture<?>> pending = new ConcurrentHashMap<>();

    private final AtomicLong requests = new AtomicLong();

    private DcddClient(ActorSystem<?> system, boolean ownsSystem) {
        this.system = system;
        this.ownsSystem = ownsSystem;
        this.connection = system.systemActorOf(
                Connection.create(welcomed, ended), "dcdd-client-" + ACTORS.incrementAndGet(), Props.empty());
    }

    /**
     * Joins the cluster. On failure, the stage completes with a {@link ServiceException} that gives the cause.
     *
     * @param seeds a member's HOST:PORT, or several with commas between
     */
    public static CompletionStage<DcddClient> connect(String seeds) {
        return connect(seeds, Map.of());
    }

    /**
     * @param settings any of {@code host}, {@code port}, {@code bind-host}, {@code bind-port}, {@code join-timeout} and
     *     {@code tls}, which is the folder of credentials for a cluster that uses TLS
     */
    public static CompletionStage<DcddClient> connect(String seeds, Map<String, String> settings) {
        Map<String, String> all = new HashMap<>(settings);
        all.put("seeds", seeds);
        return CompletableFuture.supplyAsync(() -> join(all));
    }

    private static DcddClient join(Map<String, String> settings) {
        try {
            Endpoint.parse(settings.getOrDefault("seeds", "").split(",", -1)[0]);
            NodeConfig config = NodeConfig.client(System.getenv(), settings);
            Duration limit = config.joinTimeout();
            JoinSettings joining = JoinSettings.prepare(config, Duration.ZERO, notice -> {});
            return new DcddClient(ActorSystems.start(Behaviors.empty(), joining), true)
                    .whenWelcomed(limit, joining.unanswered(limit));
        } catch (StartFailure failure) {
            throw new ServiceException(String.valueOf(failure.getMessage()), false);
        }
    }

    /** A client on an actor system that is a node of the cluster already. Closing it leaves that system running. */
    public static CompletionStage<DcddClient> attach(ActorSystem<?> node) {
        Duration limit = node.settings().config().getDuration("dcdd.join-timeout");
        return CompletableFuture.supplyAsync(() -> new DcddClient(node, false)
                .whenWelcomed(limit, "the cluster had no coordinator after " + limit.toSeconds() + " s"));
    }

    private DcddClient whenWelcomed(Duration limit, String otherwise) {
        try {
            welcomed.orTimeout(limit.toMillis(), TimeUnit.MILLISECONDS).join();
        } catch (CompletionException failure) {
            close();
            throw failure.getCause() instanceof ServiceException refusal
                    ? refusal
                    : new ServiceException(otherwise, false);
        }
        CompletionStage<Void> end = ended;
        end.thenRun(() -> pending.values().forEach(DcddClient::failAsClosed));
        return this;
    }

    private static void failAsClosed(CompletableFuture<?> request) {
        request.completeExceptionally(new ServiceException(Connection.CLOSED, true));
    }

    /** The actor that takes this client's requests. */
    public ActorRef<Call> actor() {
        return connection.narrow();
    }

    /** The system that the client runs on, in which its user may spawn actors too. */
    public ActorSystem<?> system() {
        return system;
    }

    public RunningJob submit(Job job) {
        return submit(job, progress -> {});
    }

    /** @param listener is called about twice a second, on the client's own thread, which it must not block */
    public RunningJob submit(Job job, Consumer<Reply.Progress> listener) {
        return new RunningJob(this, job, listener, null);
    }

    /**
     * Submits a job that resumes from the keeper's checkpoint, if there is one, and saves new checkpoints there. If a
     * member is lost, the job fails, and can be submitted again.
     */
    public RunningJob submit(Job job, Consumer<Reply.Progress> listener, CheckpointKeeper keeper) {
        return new RunningJob(this, job, listener, keeper);
    }

    public CompletionStage<Reply.Status> status() {
        return ask(new Request.GetStatus(), Reply.Status.class);
    }

    public CompletionStage<RemoteStore> openStore(int clocks) {
        return ask(new Request.OpenStore(clocks), Reply.StoreOpened.class)
                .thenApply(opened -> new RemoteStore(this, opened.store()));
    }

    <R extends Reply> CompletionStage<R> ask(Request request, Class<R> lastReplyType) {
        return ask(request, lastReplyType, interimReplies -> {});
    }

    <R extends Reply> CompletionStage<R> ask(Request request, Class<R> lastReplyType, Consumer<Reply> interimReplies) {
        CompletableFuture<R> answer = new CompletableFuture<>();
        long number = requests.incrementAndGet();
        pending.put(number, answer);
        if (ended.isDone()) {
            failAsClosed(answer);
        }
        connection.tell(new Connection.Ask(request, reply -> {
            if (lastReplyType.isInstance(reply)) {
                answer.complete(lastReplyType.cast(reply));
            } else if (reply instanceof Reply.Refused refused) {
                answer.completeExceptionally(new ServiceException(refused.reason(), false));
            } else if (reply instanceof Reply.Lost lost) {
                answer.completeExceptionally(new ServiceException(lost.reason(), true));
            } else {
                interimReplies.accept(reply);
            }
        }));
        // The user's further stages may block, so they must not run on the actor's thread.
        return answer.whenCompleteAsync((reply, failure) -> pending.remove(number));
    }

    @Override
    public void close() {
        connection.tell(new Connection.Close());
        ActorSystems.await(ended, CLOSE_LIMIT);
        if (ownsSystem) {
            system.terminate();
            ActorSystems.await(system.getWhenTerminated(), CLOSE_LIMIT);
        }
    }
}
