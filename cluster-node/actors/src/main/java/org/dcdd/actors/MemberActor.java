package org.dcdd.actors;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.dcdd.job.HeapUsage;
import org.dcdd.protocol.MemberStatus;
import org.dcdd.protocol.wire.ActorSystems;
import org.dcdd.protocol.wire.Frame;
import org.dcdd.protocol.wire.Link;
import org.dcdd.protocol.wire.MemberInfo;
import org.dcdd.protocol.wire.ToMember;
import org.dcdd.protocol.wire.ToSupervisor;
import org.dcdd.runtime.budget.LargeStackThread;
import org.jspecify.annotations.Nullable;

/** Starts this member's part of each job or store, frees it when its supervisor stops, and feeds frames to workers. */
final class MemberActor extends AbstractBehavior<Object> {
    static final String NAME = "member";

    private static final Duration HEAP_CHECK = Duration.ofMillis(100);
    private static final Duration IDLE_BEFORE_SHRINKING = Duration.ofSeconds(1);
    private static final String RELEASE =
            Objects.requireNonNullElse(MemberActor.class.getPackage().getImplementationVersion(), "(not packaged)");

    private enum Timer {
        TICK,
        CHECK_HEAP,
        SHRINK_HEAP
    }

    /** Tells the supervisors that this member is leaving. The future completes once no job is left here. */
    record Leave(CompletableFuture<Done> free) {}

    private record Released(long session) {}

    private final long budget;
    private final int threads;
    private final ActorRef<Object> layer;
    private final TimerScheduler<Object> timers;
    private final Map<Long, MemberJob> memberJobs = new LinkedHashMap<>();
    private @Nullable Leave leaveRequest;

    private MemberActor(
            ActorContext<Object> context,
            TimerScheduler<Object> timers,
            long budget,
            int threads,
            ActorRef<Object> layer) {
        super(context);
        this.timers = timers;
        this.budget = budget;
        this.threads = threads;
        this.layer = layer;
        timers.startTimerWithFixedDelay(Timer.TICK, Link.TICK);
    }

    static Behavior<Object> create(long budget, int threads, ActorRef<Object> layer) {
        return Behaviors.setup(
                context -> Behaviors.withTimers(timers -> new MemberActor(context, timers, budget, threads, layer)));
    }

    @Override
    public Receive<Object> createReceive() {
        return newReceiveBuilder()
                .onMessage(Frame.class, this::onFrame)
                .onMessage(ToMember.GetInfo.class, this::onGetInfo)
                .onMessage(ToMember.AssignJob.class, this::onAssignJob)
                .onMessage(Released.class, this::onReleased)
                .onMessage(Leave.class, request -> {
                    leaveRequest = request;
                    return continueLeaving();
                })
                .onMessage(Timer.class, this::onTimer)
                .onSignal(PostStop.class, stop -> {
                    memberJobs.values().forEach(MemberJob::end);
                    return this;
                })
                .build();
    }

    private Behavior<Object> onFrame(Frame frame) {
        MemberJob memberJob = memberJobs.get(frame.session());
        if (memberJob != null && !memberJob.isOver()) {
            memberJob.runOrFail(() -> memberJob.worker.deliver(frame));
        }
        return this;
    }

    private Behavior<Object> onGetInfo(ToMember.GetInfo request) {
        ActorSystem<Void> system = getContext().getSystem();
        MemberStatus status = new MemberStatus(
                ActorSystems.name(system.address()),
                request.replyTo().path().address().hasLocalScope(),
                threads,
                budget,
                HeapUsage.survivingBytes(),
                memberJobs.values().stream().map(MemberJob::holding).toList());
        request.replyTo()
                .tell(new MemberInfo(
                        RELEASE,
                        status,
                        leaveRequest != null,
                        getContext().getSelf().narrow(),
                        layer.narrow()));
        return this;
    }

    private Behavior<Object> onAssignJob(ToMember.AssignJob request) {
        MemberJob memberJob = new MemberJob(request);
        memberJobs.put(request.assignment().session(), memberJob);
        getContext()
                .watchWith(
                        request.supervisor(), new Released(request.assignment().session()));
        timers.cancel(Timer.SHRINK_HEAP);
        timers.startTimerWithFixedDelay(Timer.CHECK_HEAP, HEAP_CHECK);
        if (request.assignment().isJob()) {
            memberJob.runOrFail(() -> LargeStackThread.start("dcdd-worker", memberJob::runWorker));
        }
        layer.tell(new LayerActor.Host(memberJob));
        return continueLeaving();
    }

    private Behavior<Object> continueLeaving() {
        if (leaveRequest != null) {
            memberJobs
                    .values()
                    .forEach(memberJob -> memberJob.supervisor.tell(new ToSupervisor.Leaving(memberJob.index)));
            if (memberJobs.values().stream().noneMatch(memberJob -> memberJob.assignment.isJob())) {
                leaveRequest.free().complete(Done.done());
            }
        }
        return this;
    }

    private Behavior<Object> onReleased(Released released) {
        MemberJob memberJob = memberJobs.remove(released.session());
        if (memberJob != null) {
            memberJob.end();
            layer.tell(new LayerActor.Drop(released.session()));
        }
        if (memberJobs.isEmpty()) {
            timers.cancel(Timer.CHECK_HEAP);
            timers.startSingleTimer(Timer.SHRINK_HEAP, IDLE_BEFORE_SHRINKING);
        }
        return continueLeaving();
    }

    private Behavior<Object> onTimer(Timer timer) {
        switch (timer) {
            case TICK -> memberJobs.values().forEach(MemberJob::tick);
            case CHECK_HEAP -> failJobIfHeapIsFull();
            // Only a full collection gives memory back to the operating system.
            case SHRINK_HEAP -> System.gc();
        }
        return this;
    }

    /** Fails the running job if the heap is nearly full or, if there is no job, the largest store. */
    private void failJobIfHeapIsFull() {
        memberJobs.values().stream()
                .filter(memberJob -> memberJob.assignment.isJob() || !memberJob.isOver())
                .max(Comparator.comparing((MemberJob memberJob) -> memberJob.assignment.isJob())
                        .thenComparingLong(memberJob -> memberJob.counters.bytes()))
                .filter(victim -> !victim.isOver() && HeapUsage.isNearlyExhausted())
                .ifPresent(victim -> {
                    victim.fail(new ToSupervisor.Failed(FailureMessages.outOfMemory(victim.address()), false));
                    layer.tell(new LayerActor.Drop(victim.assignment.session()));
                });
    }
}
