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
import org.dcdd.checker.limit.DeepThread;
import org.dcdd.checker.spread.Meter;
import org.dcdd.checker.spread.Topology;
import org.dcdd.job.Brake;
import org.dcdd.job.Refusal;
import org.dcdd.model.source.InputException;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.wire.Charter;
import org.dcdd.protocol.wire.Frame;
import org.dcdd.protocol.wire.Link;
import org.dcdd.protocol.wire.ToMember;
import org.dcdd.protocol.wire.ToTeam;
import org.dcdd.protocol.wire.WireFault;

/**
 * Leads one job or store. It enlists the members, and then runs tasks one by one on the conductor's thread. When it
 * stops, the members free all that they held for it.
 */
final class Team extends AbstractBehavior<Object> {
    private static final Duration ENLIST_LIMIT = Duration.ofMinutes(1);
    private static final Duration BRAKE_INTERVAL = Duration.ofMillis(100);

    /**
     * Work for the conductor's thread.
     *
     * @param caller gets the task's reply, or a refusal or a loss if it throws
     */
    record Task(Function<Terminal, Reply> work, Consumer<Reply> caller) {}

    /**
     * Makes every task fail as soon as it waits for a member, or looks up.
     *
     * @param loss whether the cluster is at fault, and not the work
     */
    record Abort(String reason, boolean loss) {}

    /** Stops the team after the tasks that it has been given. */
    record Disband() {}

    private enum Event {
        TICK,
        CHECK_BRAKE,
        ENLISTING_TIMED_OUT,
        CONDUCTOR_ENDED
    }

    private final Charter charter;
    private final Brake brake;
    private final Terminal terminal;
    private final TimerScheduler<Object> timers;
    /** An empty entry is the last. */
    private final BlockingQueue<Optional<Task>> tasks = new LinkedBlockingQueue<>();

    private final BitSet enlisted = new BitSet();
    private boolean started;

    private Team(ActorContext<Object> context, TimerScheduler<Object> timers, Charter charter, Brake brake) {
        super(context);
        this.brake = brake;
        this.charter = charter;
        this.timers = timers;
        ActorRef<ToTeam> self = context.getSelf().narrow();
        terminal = new Terminal(charter, self, Topology.CONDUCTOR, new Meter());
        for (int index = 0; index < charter.roster().size(); index++) {
            Charter.Recruit recruit = charter.roster().get(index);
            context.watchWith(recruit.member(), new Abort("the member " + recruit.address() + " has gone", true));
            recruit.member().tell(new ToMember.Enlist(charter, index, self));
        }
        timers.startTimerWithFixedDelay(Event.TICK, Link.TICK);
        timers.startTimerWithFixedDelay(Event.CHECK_BRAKE, BRAKE_INTERVAL);
        timers.startSingleTimer(Event.ENLISTING_TIMED_OUT, ENLIST_LIMIT);
    }

    /** @param brake asks the tasks to stop, if they are a job's */
    static Behavior<Object> create(Charter charter, Brake brake) {
        return Behaviors.setup(context -> Behaviors.withTimers(timers -> new Team(context, timers, charter, brake)));
    }

    @Override
    public Receive<Object> createReceive() {
        return newReceiveBuilder()
                .onMessage(Frame.class, this::onFrame)
                .onMessage(Task.class, task -> enqueue(Optional.of(task)))
                .onMessage(Disband.class, disband -> enqueue(Optional.empty()))
                .onMessage(ToTeam.Enlisted.class, member -> {
                    enlisted.set(member.index());
                    return enlisted.cardinality() == charter.roster().size() ? start() : this;
                })
                .onMessage(ToTeam.Failed.class, failed -> abort(failed.reason(), failed.loss()))
                .onMessage(
                        ToTeam.Leaving.class,
                        leaving -> onLeaving(charter.roster().get(leaving.index())))
                .onMessage(Abort.class, abort -> abort(abort.reason(), abort.loss()))
                .onMessageEquals(Event.TICK, () -> {
                    terminal.tick();
                    return this;
                })
                .onMessageEquals(
                        Event.CHECK_BRAKE,
                        () -> brake.overdue()
                                .map(reason -> abort(reason, false))
                                .orElse(this))
                .onMessageEquals(
                        Event.ENLISTING_TIMED_OUT,
                        () -> abort(
                                "the member "
                                        + charter.roster()
                                                .get(enlisted.nextClearBit(0))
                                                .address()
                                        + " did not take on the work",
                                true))
                .onMessageEquals(Event.CONDUCTOR_ENDED, Behaviors::stopped)
                .onSignal(PostStop.class, stop -> {
                    String reason = Failures.sessionEnded(getContext().getSystem());
                    terminal.noteLoss(reason);
                    terminal.close(reason);
                    return enqueue(Optional.empty());
                })
                .build();
    }

    private Behavior<Object> onFrame(Frame frame) {
        try {
            terminal.deliver(frame);
            return this;
        } catch (WireFault fault) {
            return abort(String.valueOf(fault.getMessage()), true);
        }
    }

    /** A job gets the time to save itself. */
    private Behavior<Object> onLeaving(Charter.Recruit member) {
        String reason = "the member " + member.address() + " was asked to stop";
        if (!charter.explores()) {
            return abort(reason, true);
        }
        terminal.noteLoss(reason);
        brake.pull(reason);
        return this;
    }

    private Behavior<Object> enqueue(Optional<Task> task) {
        tasks.add(task);
        return this;
    }

    /** The tasks still run, so that each tells its caller. */
    private Behavior<Object> abort(String reason, boolean loss) {
        if (loss) {
            terminal.noteLoss(reason);
        }
        terminal.close(reason);
        return start();
    }

    private Behavior<Object> start() {
        if (!started) {
            started = true;
            timers.cancel(Event.ENLISTING_TIMED_OUT);
            ActorRef<Object> self = getContext().getSelf();
            DeepThread.start("dcdd-conductor", () -> conduct(self));
        }
        return this;
    }

    private void conduct(ActorRef<Object> self) {
        try {
            for (Optional<Task> task = tasks.take(); task.isPresent(); task = tasks.take()) {
                perform(task.get());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            self.tell(Event.CONDUCTOR_ENDED);
        }
    }

    private void perform(Task task) {
        try {
            task.caller().accept(task.work().apply(terminal));
        } catch (Refusal | InputException refusal) {
            task.caller().accept(new Reply.Refused(String.valueOf(refusal.getMessage())));
        } catch (RuntimeException | VirtualMachineError thrown) {
            String reason = Failures.describe(thrown, charter.roster().get(0).address());
            terminal.close(reason);
            task.caller().accept(new Reply.Lost(reason));
        }
    }
}
