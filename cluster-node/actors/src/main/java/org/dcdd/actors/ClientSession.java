package org.dcdd.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Down;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.Request;
import org.dcdd.protocol.wire.ActorSystems;
import org.dcdd.protocol.wire.Envelope;
import org.dcdd.protocol.wire.Frame;
import org.dcdd.protocol.wire.Link;
import org.dcdd.protocol.wire.MemberInfo;
import org.dcdd.protocol.wire.ToClient;
import org.dcdd.protocol.wire.ToSession;
import org.dcdd.protocol.wire.WireFault;
import org.dcdd.runtime.option.InvalidRequestException;

/**
 * Serves one client. When the client leaves, its jobs are cancelled and its stores stop with this actor.
 *
 * <p>A client sends a probe at every tick, so silence means that it has died. Akka's death watch would not do: it
 * declares a node dead at once if the node is not up yet and an earlier node had its address.
 */
final class ClientSession extends AbstractBehavior<Object> {
    private static final Duration SILENCE_LIMIT = Duration.ofSeconds(12);

    private record Tick() {}

    /** Continues a request to open a store, once the available members are known. */
    private record MembersListed(MemberSnapshot members, int clocks, Consumer<Reply> caller) {}

    private final ActorRef<ToClient> client;
    private final ActorRef<JobQueue.Command> jobs;
    private final AtomicLong ids;
    private final Link link;
    private final ClientStores stores;
    private int silentTicks;

    private ClientSession(
            ActorContext<Object> context,
            ActorRef<ToClient> client,
            ActorRef<JobQueue.Command> jobs,
            AtomicLong ids,
            Semaphore storePermits) {
        super(context);
        this.client = client;
        this.jobs = jobs;
        this.ids = ids;
        this.stores = new ClientStores(context, storePermits);
        this.link = new Link(0, 0, 0, client::tell);

        client.tell(new ToClient.Welcome(context.getSelf().narrow()));
    }

    static Behavior<Object> create(
            ActorRef<ToClient> client, ActorRef<JobQueue.Command> jobs, AtomicLong ids, Semaphore storePermits) {
        return Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay(new Tick(), Link.TICK);
            return Behaviors.setup(context -> new ClientSession(context, client, jobs, ids, storePermits));
        });
    }

    @Override
    public Receive<Object> createReceive() {
        return newReceiveBuilder()
                .onMessage(Frame.class, this::onFrame)
                .onMessage(MembersListed.class, this::onMembersListed)
                .onMessage(ToSession.Goodbye.class, goodbye -> onGoodbye())
                .onMessage(
                        Tick.class,
                        tick -> ++silentTicks > SILENCE_LIMIT.dividedBy(Link.TICK) ? Behaviors.stopped() : this)
                .onSignal(PostStop.class, stop -> {
                    jobs.tell(new JobQueue.OwnerGone(getContext().getSelf()));
                    stores.releaseAll();
                    return this;
                })
                .build();
    }

    private Behavior<Object> onFrame(Frame frame) {
        silentTicks = 0;
        try {
            link.receive(frame).map(Envelope::of).ifPresent(envelope -> {
                Consumer<Reply> caller = reply -> link.send(0, envelope.sealReply(reply));
                runOrRefuse(caller, () -> serve(envelope.open(Request.class), caller));
            });
            return this;
        } catch (WireFault | OutOfMemoryError fault) {
            getContext().getLog().warn("a client is dropped: {}", fault.getMessage());
            return Behaviors.stopped();
        }
    }

    private Behavior<Object> onMembersListed(MembersListed snapshot) {
        return runOrRefuse(
                snapshot.caller(),
                () -> stores.open(ids.incrementAndGet(), snapshot.members(), snapshot.clocks(), snapshot.caller()));
    }

    private Behavior<Object> runOrRefuse(Consumer<Reply> caller, Runnable work) {
        try {
            work.run();
        } catch (InvalidRequestException | WireFault refusal) {
            caller.accept(new Reply.Refused(String.valueOf(refusal.getMessage())));
        }
        return this;
    }

    private void serve(Request request, Consumer<Reply> caller) {
        ActorRef<Object> self = getContext().getSelf();
        if (request instanceof Request.Submit submit) {
            jobs.tell(new JobQueue.Submit(new QueuedJob(ids.incrementAndGet(), submit.job(), false, self, caller)));
        } else if (request instanceof Request.SubmitKept submit) {
            jobs.tell(new JobQueue.Submit(new QueuedJob(ids.incrementAndGet(), submit.job(), true, self, caller)));
        } else if (request instanceof Request.Kept answer) {
            jobs.tell(new JobQueue.CheckpointReply(self, answer));
            caller.accept(new Reply.Done());
        } else if (request instanceof Request.Cancel cancel) {
            jobs.tell(new JobQueue.Cancel(self, cancel.job()));
            caller.accept(new Reply.Done());
        } else if (request instanceof Request.GetStatus) {
            MemberSnapshot.take(getContext().getSystem())
                    .thenAccept(members -> jobs.tell(new JobQueue.ListJobs(listed -> caller.accept(new Reply.Status(
                            members.available().stream().map(MemberInfo::status).toList(),
                            members.silent(),
                            listed)))));
        } else if (request instanceof Request.OpenStore open) {
            KeyedStore.checkClocks(open.clocks());
            getContext()
                    .pipeToSelf(
                            MemberSnapshot.take(getContext().getSystem()),
                            (members, never) -> new MembersListed(members, open.clocks(), caller));
        } else {
            stores.serve(request, caller);
        }
    }

    /** Removes a client's own Akka node, which stops at once. Left in the cluster, it would delay nodes that join. */
    private Behavior<Object> onGoodbye() {
        Cluster cluster = Cluster.get(getContext().getSystem());
        cluster.state().getMembers().forEach(node -> {
            if (node.address().equals(client.path().address()) && !node.hasRole(ActorSystems.MEMBER_ROLE)) {
                cluster.manager().tell(new Down(node.address()));
            }
        });
        return Behaviors.stopped();
    }
}
