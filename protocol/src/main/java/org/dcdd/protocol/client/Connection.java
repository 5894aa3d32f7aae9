package org.dcdd.protocol.client;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.receptionist.Receptionist;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.dcdd.protocol.Call;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.Request;
import org.dcdd.protocol.wire.ActorSystems;
import org.dcdd.protocol.wire.Envelope;
import org.dcdd.protocol.wire.Frame;
import org.dcdd.protocol.wire.Hello;
import org.dcdd.protocol.wire.Link;
import org.dcdd.protocol.wire.ToClient;
import org.dcdd.protocol.wire.ToSession;
import org.dcdd.protocol.wire.WireFault;
import org.jspecify.annotations.Nullable;

/** A client's actor. It finds the coordinator through the receptionist, and then carries requests and replies. */
final class Connection extends AbstractBehavior<Object> {
    static final String CLOSED = "the client has been closed, or was removed from the cluster";

    private static final Duration SILENCE_LIMIT = Duration.ofSeconds(40);

    /** Like a {@link Call}, with a callback in place of an actor. */
    record Ask(Request request, Consumer<Reply> receiver) {}

    record Close() {}

    private record Tick() {}

    private final CompletableFuture<Void> welcomed;
    private final CompletableFuture<Void> ended;
    private final Set<ActorRef<Hello>> helloSentTo = new HashSet<>();
    private final Map<Long, Consumer<Reply>> receivers = new HashMap<>();
    private @Nullable ActorRef<ToSession> session;
    private @Nullable Link link;
    private String whyNoLink = "the client has not joined yet";
    private boolean closing;
    private long calls;
    private int silentTicks;

    private Connection(ActorContext<Object> context, CompletableFuture<Void> welcomed, CompletableFuture<Void> ended) {
        super(context);
        this.welcomed = welcomed;
        this.ended = ended;
        context.getSystem()
                .receptionist()
                .tell(Receptionist.subscribe(
                        Hello.serviceKey(), context.getSelf().narrow()));
    }

    static Behavior<Object> create(CompletableFuture<Void> welcomed, CompletableFuture<Void> ended) {
        return Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay(new Tick(), Link.TICK);
            return Behaviors.setup(context -> new Connection(context, welcomed, ended));
        });
    }

    @Override
    public Receive<Object> createReceive() {
        return newReceiveBuilder()
                .onMessage(Receptionist.Listing.class, this::onListing)
                .onMessage(ToClient.Welcome.class, this::onWelcome)
                .onMessage(ToClient.Rejected.class, rejected -> {
                    welcomed.completeExceptionally(new ServiceException(rejected.reason(), false));
                    return this;
                })
                .onMessage(Call.class, call -> send(call.request(), call.replyTo()::tell))
                .onMessage(Ask.class, ask -> send(ask.request(), ask.receiver()))
                .onMessage(Frame.class, this::onFrame)
                .onMessage(Tick.class, tick -> onTick())
                .onMessage(Close.class, close -> onClose())
                .onSignal(
                        Terminated.class,
                        gone -> closing
                                ? Behaviors.stopped()
                                : disconnect(coordinator() + " has gone, or has dropped this client"))
                .onSignal(PostStop.class, stop -> {
                    disconnect(CLOSED);
                    ended.complete(null);
                    return this;
                })
                .build();
    }

    private Behavior<Object> onListing(Receptionist.Listing listing) {
        for (ActorRef<Hello> coordinator : listing.getServiceInstances(Hello.serviceKey())) {
            if (!welcomed.isDone() && helloSentTo.add(coordinator)) {
                coordinator.tell(new Hello(Hello.VERSION, getContext().getSelf().narrow()));
            }
        }
        return this;
    }

    private Behavior<Object> onWelcome(ToClient.Welcome welcome) {
        if (!welcomed.isDone()) {
            session = welcome.session();
            link = new Link(0, 0, 0, welcome.session()::tell);
            getContext().watch(welcome.session());
            welcomed.complete(null);
        }
        return this;
    }

    private Behavior<Object> send(Request request, Consumer<Reply> receiver) {
        if (link == null) {
            receiver.accept(new Reply.Lost(whyNoLink));
        } else {
            receivers.put(++calls, receiver);
            link.send(0, Envelope.seal(calls, request));
        }
        return this;
    }

    private Behavior<Object> onFrame(Frame frame) {
        silentTicks = 0;
        try {
            if (link != null) {
                link.receive(frame).map(Envelope::of).ifPresent(this::deliver);
            }
            return this;
        } catch (WireFault fault) {
            return disconnect(String.valueOf(fault.getMessage()));
        }
    }

    private void deliver(Envelope envelope) {
        Reply reply = envelope.open(Reply.class);
        boolean moreFollow = reply instanceof Reply.Queued
                || reply instanceof Reply.Progress
                || reply instanceof Reply.Answered
                || reply instanceof Reply.Keep;
        Consumer<Reply> receiver = moreFollow ? receivers.get(envelope.call()) : receivers.remove(envelope.call());
        try {
            if (receiver != null) {
                receiver.accept(reply);
            }
        } catch (RuntimeException failure) {
            getContext().getLog().warn("a progress listener failed", failure);
        }
    }

    /** The cluster's failure detector is off for clients, so the client probes the coordinator itself. */
    private Behavior<Object> onTick() {
        if (link == null) {
            return closing ? Behaviors.stopped() : this;
        }
        link.probe();
        return ++silentTicks > SILENCE_LIMIT.dividedBy(Link.TICK)
                ? disconnect(coordinator() + " has not answered for " + SILENCE_LIMIT.toSeconds() + " s")
                : this;
    }

    /** The actor waits for its session to end, because stopping the system at once could lose the goodbye. */
    private Behavior<Object> onClose() {
        closing = true;
        return link == null ? Behaviors.stopped() : disconnect(CLOSED);
    }

    private String coordinator() {
        boolean remote = session != null && session.path().address().hasGlobalScope();
        return "the member "
                + ActorSystems.name(
                        remote
                                ? requireNonNull(session).path().address()
                                : getContext().getSystem().address())
                + ", which coordinates,";
    }

    private Behavior<Object> disconnect(String reason) {
        if (link != null && session != null) {
            session.tell(new ToSession.Goodbye());
            link = null;
            whyNoLink = reason;
            receivers.values().forEach(receiver -> receiver.accept(new Reply.Lost(reason)));
            receivers.clear();
        }
        return this;
    }
}
