package org.dcdd.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import java.time.Duration;
import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dcdd.job.Cancellation;
import org.dcdd.model.source.InputException;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.wire.Frame;
import org.dcdd.protocol.wire.JobAssignment;
import org.dcdd.protocol.wire.Link;
import org.dcdd.protocol.wire.ToMember;
import org.dcdd.protocol.wire.ToSupervisor;
import org.dcdd.protocol.wire.WireFault;
import org.dcdd.runtime.budget.LargeStackThread;
import org.dcdd.runtime.option.InvalidRequestException;
import org.dcdd.runtime.worker.MemberCounters;
import org.dcdd.runtime.worker.Topology;

/**
 * Supervises one job or store: assigns it to the members, then runs tasks one by one on the driver thread. When this
 * actor stops, the members free everything that they held for it.
 */
final class JobSupervisor extends AbstractBehavior<Object> {
    private static final Duration ACCEPT_TIMEOUT = Duration.ofMinutes(1);
    private static final Duration CANCELLATION_INTERVAL = Duration.ofMillis(100);

    /**
     * Work for the driver thread.
     *
     * @param caller gets the task's reply, or {@code Refused} or {@code Lost} if the task throws
     */
    record Task(Function<LinkEndpoint, Reply> work, Consumer<Reply> caller) {}

    /**
     * Makes every task fail as soon as it waits for a member or reports progress.
     *
     * @param loss whether the cluster caused the failure, so that a retry might succeed
     */
    record Abort(String reason, boolean loss) {}

    /** Stops the supervisor once its queued tasks have run. */
    record StopAfterTasks() {}

    private enum Event {
        TICK,
        CHECK_CANCELLATION,
        ACCEPT_TIMED_OUT,
        DRIVER_ENDED
    }

    private final JobAssignment assignment;
    private final Cancellation cancellation;
    private final LinkEndpoint endpoint;
    private final TimerScheduler<Object> timers;
    /** An empty entry ends the driver thread. */
    private final BlockingQueue<Optional<Task>> tasks = new LinkedBlockingQueue<>();

    private final BitSet accepted = new BitSet();
    private boolean started;

    private JobSupervisor(
            ActorContext<Object> context,
            TimerScheduler<Object> timers,
            JobAssignment assignment,
            Cancellation cancellation) {
        super(context);
        this.cancellation = cancellation;
        this.assignment = assignment;
        this.timers = timers;
        ActorRef<ToSupervisor> self = context.getSelf().narrow();
        endpoint = new LinkEndpoint(assignment, self, Topology.DRIVER, new MemberCounters());
        for (int index = 0; index < assignment.members().size(); index++) {
            JobAssignment.AssignedMember assigned = assignment.members().get(index);
            context.watchWith(assigned.member(), new Abort("the member " + assigned.address() + " has gone", true));
            assigned.member().tell(new ToMember.AssignJob(assignment, index, self));
        }
        timers.startTimerWithFixedDelay(Event.TICK, Link.TICK);
        timers.startTimerWithFixedDelay(Event.CHECK_CANCELLATION, CANCELLATION_INTERVAL);
        timers.startSingleTimer(Event.ACCEPT_TIMED_OUT, ACCEPT_TIMEOUT);
    }

    /** @param cancellation asks a job's tasks to stop; a store's tasks ignore it */
    static Behavior<Object> create(JobAssignment assignment, Cancellation cancellation) {
        return Behaviors.setup(context ->
                Behaviors.withTimers(timers -> new JobSupervisor(context, timers, assignment, cancellation)));
    }

    @Override
    public Receive<Object> createReceive() {
        return newReceiveBuilder()
                .onMessage(Frame.class, this::onFrame)
                .onMessage(Task.class, task -> enqueue(Optional.of(task)))
                .onMessage(StopAfterTasks.class, stop -> enqueue(Optional.empty()))
                .onMessage(ToSupervisor.Accepted.class, member -> {
                    accepted.set(member.index());
                    return accepted.cardinality() == assignment.members().size() ? startDriver() : this;
                })
                .onMessage(ToSupervisor.Failed.class, failed -> abort(failed.reason(), failed.loss()))
                .onMessage(
                        ToSupervisor.Leaving.class,
                        leaving -> onLeaving(assignment.members().get(leaving.index())))
                .onMessage(Abort.class, abort -> abort(abort.reason(), abort.loss()))
                .onMessageEquals(Event.TICK, () -> {
                    endpoint.tick();
                    return this;
                })
                .onMessageEquals(
                        Event.CHECK_CANCELLATION,
                        () -> cancellation
                                .overdue()
                                .map(reason -> abort(reason, false))
                                .orElse(this))
                .onMessageEquals(Event.ACCEPT_TIMED_OUT, () -> {
                    String late =
                            assignment.members().get(accepted.nextClearBit(0)).address();
                    return abort("the member " + late + " did not take on the work", true);
                })
                .onMessageEquals(Event.DRIVER_ENDED, Behaviors::stopped)
                .onSignal(PostStop.class, stop -> {
                    String reason = FailureMessages.sessionEnded(getContext().getSystem());
                    endpoint.recordLoss(reason);
                    endpoint.close(reason);
                    return enqueue(Optional.empty());
                })
                .build();
    }

    private Behavior<Object> onFrame(Frame frame) {
        try {
            endpoint.deliver(frame);
            return this;
        } catch (WireFault fault) {
            return abort(String.valueOf(fault.getMessage()), true);
        }
    }

    /** Aborts a store at once, but gives a job time to save a checkpoint. */
    private Behavior<Object> onLeaving(JobAssignment.AssignedMember member) {
        String reason = "the member " + member.address() + " was asked to stop";
        if (!assignment.isJob()) {
            return abort(reason, true);
        }
        endpoint.recordLoss(reason);
        cancellation.request(reason);
        return this;
    }

    private Behavior<Object> enqueue(Optional<Task> task) {
        tasks.add(task);
        return this;
    }

    /** Closes the endpoint. The queued tasks still run, so that each reports the failure to its caller. */
    private Behavior<Object> abort(String reason, boolean loss) {
        if (loss) {
            endpoint.recordLoss(reason);
        }
        endpoint.close(reason);
        return startDriver();
    }

    private Behavior<Object> startDriver() {
        if (!started) {
            started = true;
            timers.cancel(Event.ACCEPT_TIMED_OUT);
            ActorRef<Object> self = getContext().getSelf();
            LargeStackThread.start("dcdd-driver", () -> runTasks(self));
        }
        return this;
    }

    private void runTasks(ActorRef<Object> self) {
        try {
            for (Optional<Task> task = tasks.take(); task.isPresent(); task = tasks.take()) {
                runTask(task.get());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            self.tell(Event.DRIVER_ENDED);
        }
    }

    private void runTask(Task task) {
        try {
            task.caller().accept(task.work().apply(endpoint));
        } catch (InvalidRequestException | InputException refusal) {
            task.caller().accept(new Reply.Refused(String.valueOf(refusal.getMessage())));
        } catch (RuntimeException | VirtualMachineError thrown) {
            String reason =
                    FailureMessages.describe(thrown, assignment.members().get(0).address());
            endpoint.close(reason);
            task.caller().accept(new Reply.Lost(reason));
        }
    }
}
