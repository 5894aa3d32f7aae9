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
import org.dcdd.checker.limit.DeepThread;
import org.dcdd.job.Heap;
import org.dcdd.protocol.MemberStatus;
import org.dcdd.protocol.wire.Frame;
import org.dcdd.protocol.wire.Link;
import org.dcdd.protocol.wire.Nodes;
import org.dcdd.protocol.wire.Profile;
import org.dcdd.protocol.wire.ToMember;
import org.dcdd.protocol.wire.ToTeam;
import org.jspecify.annotations.Nullable;

/** Takes on a member's part in jobs and stores, gives it up when their teams stop, and feeds the explorers. */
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

    /** Asks the teams to stop. The future completes once no job is left here. */
    record Depart(CompletableFuture<Done> free) {}

    private record Released(long session) {}

    private final long budget;
    private final int threads;
    private final ActorRef<Object> layer;
    private final TimerScheduler<Object> timers;
    private final Map<Long, Engagement> engagements = new LinkedHashMap<>();
    private @Nullable Depart departure;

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
                .onMessage(ToMember.Inquire.class, this::onInquire)
                .onMessage(ToMember.Enlist.class, this::onEnlist)
                .onMessage(Released.class, this::onReleased)
                .onMessage(Depart.class, depart -> {
                    departure = depart;
                    return pressDeparture();
                })
                .onMessage(Timer.class, this::onTimer)
                .onSignal(PostStop.class, stop -> {
                    engagements.values().forEach(Engagement::end);
                    return this;
                })
                .build();
    }

    private Behavior<Object> onFrame(Frame frame) {
        Engagement engagement = engagements.get(frame.session());
        if (engagement != null && !engagement.isOver()) {
            engagement.guard(() -> engagement.explorer.deliver(frame));
        }
        return this;
    }

    private Behavior<Object> onInquire(ToMember.Inquire inquire) {
        ActorSystem<Void> system = getContext().getSystem();
        MemberStatus status = new MemberStatus(
                Nodes.name(system.address()),
                inquire.replyTo().path().address().hasLocalScope(),
                threads,
                budget,
                Heap.survivingBytes(),
                engagements.values().stream().map(Engagement::holding).toList());
        inquire.replyTo()
                .tell(new Profile(
                        RELEASE,
                        status,
                        departure != null,
                        getContext().getSelf().narrow(),
                        layer.narrow()));
        return this;
    }

    private Behavior<Object> onEnlist(ToMember.Enlist enlist) {
        Engagement engagement = new Engagement(enlist);
        engagements.put(enlist.charter().session(), engagement);
        getContext().watchWith(enlist.team(), new Released(enlist.charter().session()));
        timers.cancel(Timer.SHRINK_HEAP);
        timers.startTimerWithFixedDelay(Timer.CHECK_HEAP, HEAP_CHECK);
        if (enlist.charter().explores()) {
            engagement.guard(() -> DeepThread.start("dcdd-explorer", engagement::explore));
        }
        layer.tell(new LayerActor.Host(engagement));
        return pressDeparture();
    }

    private Behavior<Object> pressDeparture() {
        if (departure != null) {
            engagements.values().forEach(engagement -> engagement.team.tell(new ToTeam.Leaving(engagement.index)));
            if (engagements.values().stream().noneMatch(engagement -> engagement.charter.explores())) {
                departure.free().complete(Done.done());
            }
        }
        return this;
    }

    private Behavior<Object> onReleased(Released released) {
        Engagement engagement = engagements.remove(released.session());
        if (engagement != null) {
            engagement.end();
            layer.tell(new LayerActor.Drop(released.session()));
        }
        if (engagements.isEmpty()) {
            timers.cancel(Timer.CHECK_HEAP);
            timers.startSingleTimer(Timer.SHRINK_HEAP, IDLE_BEFORE_SHRINKING);
        }
        return pressDeparture();
    }

    private Behavior<Object> onTimer(Timer timer) {
        switch (timer) {
            case TICK -> engagements.values().forEach(Engagement::tick);
            case CHECK_HEAP -> relieveHeap();
            // Only a full collection gives memory back to the operating system.
            case SHRINK_HEAP -> System.gc();
        }
        return this;
    }

    /** A job goes before any store, and the largest store before the others. */
    private void relieveHeap() {
        engagements.values().stream()
                .filter(engagement -> engagement.charter.explores() || !engagement.isOver())
                .max(Comparator.comparing((Engagement engagement) -> engagement.charter.explores())
                        .thenComparingLong(engagement -> engagement.meter.bytes()))
                .filter(victim -> !victim.isOver() && Heap.isNearlyExhausted())
                .ifPresent(victim -> {
                    victim.fail(new ToTeam.Failed(Failures.outOfMemory(victim.address()), false));
                    layer.tell(new LayerActor.Drop(victim.charter.session()));
                });
    }
}
