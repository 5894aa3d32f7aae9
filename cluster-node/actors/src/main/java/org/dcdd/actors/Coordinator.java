package org.dcdd.actors;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.receptionist.Receptionist;
import akka.cluster.ClusterEvent;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Down;
import akka.cluster.typed.Subscribe;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.dcdd.protocol.wire.ActorSystems;
import org.dcdd.protocol.wire.Hello;
import org.dcdd.protocol.wire.ToClient;

/** Accepts clients, gives each a session, and removes those that die. It runs on the cluster's oldest member. */
final class Coordinator extends AbstractBehavior<Object> {
    private final ActorRef<JobQueue.Command> jobs;
    /** Jobs and stores share one sequence of ids. */
    private final AtomicLong ids = new AtomicLong();

    private final Semaphore storePermits = new Semaphore(ClientStores.MAX_STORES);

    private Coordinator(ActorContext<Object> context, JobQueue.Defaults defaults) {
        super(context);
        jobs = context.spawn(JobQueue.create(defaults), "jobs");
        ActorRef<Object> self = context.getSelf();
        context.getSystem().receptionist().tell(Receptionist.register(Hello.serviceKey(), self.narrow()));
        Cluster.get(context.getSystem())
                .subscriptions()
                .tell(Subscribe.create(self.narrow(), ClusterEvent.UnreachableMember.class));
        context.getLog().info("this member coordinates the cluster");
    }

    static Behavior<Object> create(JobQueue.Defaults defaults) {
        return Behaviors.setup(context -> new Coordinator(context, defaults));
    }

    @Override
    public Receive<Object> createReceive() {
        return newReceiveBuilder()
                .onMessage(Hello.class, this::onHello)
                .onMessage(ClusterEvent.UnreachableMember.class, this::onUnreachable)
                .build();
    }

    private Behavior<Object> onHello(Hello hello) {
        if (hello.version() == Hello.VERSION) {
            getContext().spawnAnonymous(ClientSession.create(hello.client(), jobs, ids, storePermits));
        } else {
            hello.client()
                    .tell(new ToClient.Rejected("the client speaks protocol version " + hello.version()
                            + ", but the cluster speaks version " + Hello.VERSION
                            + "; use a client of the cluster's release"));
        }
        return this;
    }

    /** Removes an unreachable client at once: it holds no data and has no vote in the split brain resolver. */
    private Behavior<Object> onUnreachable(ClusterEvent.UnreachableMember event) {
        Address address = event.member().address();
        if (event.member().hasRole(ActorSystems.MEMBER_ROLE)) {
            getContext().getLog().warn("the member {} does not answer", ActorSystems.name(address));
        } else {
            Cluster.get(getContext().getSystem()).manager().tell(new Down(address));
        }
        return this;
    }
}
