package org.dcdd.actors;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dcdd.job.Cancellation;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.Request;
import org.dcdd.protocol.wire.JobAssignment;
import org.dcdd.runtime.option.InvalidRequestException;
import org.dcdd.runtime.option.JobOptions;

/** The zone stores that one client has open. Only the client's session calls this class, and they stop with it. */
final class ClientStores {
    /** The limit for all clients together. Each store has a thread. */
    static final int MAX_STORES = 100;

    /** The store is created, and then used, only on its supervisor's driver thread. */
    private record OpenStore(ActorRef<Object> supervisor, AtomicReference<KeyedStore> store) {}

    private final ActorContext<?> context;
    private final Semaphore permits;
    private final Map<Long, OpenStore> stores = new HashMap<>();

    ClientStores(ActorContext<?> context, Semaphore permits) {
        this.context = context;
        this.permits = permits;
    }

    /** @throws InvalidRequestException if too many stores are open, or the members cannot work together */
    void open(long id, MemberSnapshot members, int clocks, Consumer<Reply> caller) {
        JobAssignment assignment =
                members.assignment(id, false, members.available().size(), JobOptions.NONE);
        if (!permits.tryAcquire()) {
            throw new InvalidRequestException(
                    MAX_STORES + " stores are open in the cluster, the most that may be; close one first");
        }
        OpenStore open = new OpenStore(
                context.spawn(JobSupervisor.create(assignment, Cancellation.withoutAdvice()), "store-" + id),
                new AtomicReference<>());
        stores.put(id, open);
        List<String> addresses = assignment.members().stream()
                .map(JobAssignment.AssignedMember::address)
                .toList();
        Function<LinkEndpoint, Reply> create = endpoint -> {
            open.store().set(new KeyedStore(clocks, endpoint.topology.newChain(0, 1, endpoint), addresses));
            return new Reply.StoreOpened(id);
        };
        open.supervisor().tell(new JobSupervisor.Task(create, caller));
    }

    /** @throws InvalidRequestException if the client has no such store */
    void serve(Request request, Consumer<Reply> caller) {
        if (request instanceof Request.TestZones test) {
            onStore(test.store(), caller, store -> store.test(test.zones(), false));
        } else if (request instanceof Request.AddZones add) {
            onStore(add.store(), caller, store -> store.test(add.zones(), true));
        } else if (request instanceof Request.MeasureStore measure) {
            onStore(measure.store(), caller, KeyedStore::measure);
        } else if (request instanceof Request.Collect collect) {
            onStore(collect.store(), caller, store -> {
                store.collectGarbage();
                return new Reply.Done();
            });
        } else if (request instanceof Request.CloseStore close) {
            ActorRef<Object> supervisor = find(close.store()).supervisor();
            stores.remove(close.store());
            permits.release();
            supervisor.tell(new JobSupervisor.Task(endpoint -> new Reply.Done(), caller));
            supervisor.tell(new JobSupervisor.StopAfterTasks());
        }
    }

    private void onStore(long id, Consumer<Reply> caller, Function<KeyedStore, Reply> work) {
        OpenStore open = find(id);
        Function<LinkEndpoint, Reply> task = endpoint -> {
            endpoint.requireOpen();
            return work.apply(requireNonNull(open.store().get()));
        };
        open.supervisor().tell(new JobSupervisor.Task(task, caller));
    }

    private OpenStore find(long id) {
        OpenStore open = stores.get(id);
        if (open == null) {
            throw new InvalidRequestException("this client has no open store with the number " + id);
        }
        return open;
    }

    /** Returns the permits of all open stores after the client has left. */
    void releaseAll() {
        permits.release(stores.size());
    }
}
