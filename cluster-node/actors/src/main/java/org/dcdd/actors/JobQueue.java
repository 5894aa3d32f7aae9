package org.dcdd.actors;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dcdd.checker.backward.BorderExchange;
import org.dcdd.job.Refusal;
import org.dcdd.protocol.JobStatus;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.Request;
import org.dcdd.protocol.wire.Charter;
import org.jspecify.annotations.Nullable;

/** Runs jobs one at a time, in the order of their arrival, each on all members that are up when its turn comes. */
final class JobQueue extends AbstractBehavior<JobQueue.Command> {
    static final int MAX_WAITING = 1000;

    /** Their texts lie on this member's heap, beside its part of the running job. */
    private static final long MAX_WAITING_BYTES = Runtime.getRuntime().maxMemory() / 10;

    sealed interface Command {}

    record Submit(Ticket ticket) implements Command {}

    /** A running job gets the time to save itself. */
    record Cancel(ActorRef<?> owner, long job) implements Command {}

    record OwnerGone(ActorRef<?> owner) implements Command {}

    record Kept(ActorRef<?> owner, Request.Kept answer) implements Command {}

    record ListJobs(Consumer<List<JobStatus>> receiver) implements Command {}

    /** For the jobs that do not choose. */
    record Defaults(int groupSize, BorderExchange exchange) {}

    private record Counted(Census census) implements Command {}

    private record TeamEnded() implements Command {}

    private final Defaults defaults;
    private final Deque<Ticket> waiting = new ArrayDeque<>();
    private @Nullable Running running;
    private boolean counting;

    private record Running(Ticket ticket, ActorRef<Object> team) {}

    private JobQueue(ActorContext<Command> context, Defaults defaults) {
        super(context);
        this.defaults = defaults;
    }

    static Behavior<Command> create(Defaults defaults) {
        return Behaviors.setup(context -> new JobQueue(context, defaults));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Submit.class, submit -> onSubmit(submit.ticket()))
                .onMessage(Cancel.class, this::onCancel)
                .onMessage(OwnerGone.class, this::onOwnerGone)
                .onMessage(Kept.class, this::onKept)
                .onMessage(ListJobs.class, this::onList)
                .onMessage(Counted.class, counted -> onCounted(counted.census()))
                .onMessage(TeamEnded.class, ended -> onTeamEnded())
                .build();
    }

    private Behavior<Command> onSubmit(Ticket ticket) {
        if (waiting.size() >= MAX_WAITING) {
            ticket.caller.accept(
                    new Reply.Refused(MAX_WAITING + " jobs are waiting, the most that may; try again later"));
            return this;
        }
        if (!waiting.isEmpty()
                && waiting.stream().mapToLong(Ticket::bytes).sum() + ticket.bytes() > MAX_WAITING_BYTES) {
            ticket.caller.accept(new Reply.Refused("the waiting jobs would take more than " + (MAX_WAITING_BYTES >> 20)
                    + " MB, a tenth of the coordinator's heap; try again later"));
            return this;
        }
        ticket.caller.accept(new Reply.Queued(ticket.id, waiting.size() + (running == null ? 0 : 1)));
        waiting.add(ticket);
        return advance();
    }

    private Behavior<Command> advance() {
        if (running == null && !counting && !waiting.isEmpty()) {
            counting = true;
            getContext().pipeToSelf(Census.take(getContext().getSystem()), (census, never) -> new Counted(census));
        }
        return this;
    }

    private Behavior<Command> onCounted(Census census) {
        counting = false;
        Ticket ticket = waiting.poll();
        if (ticket != null) {
            try {
                int groupSize = ticket.choices.groupSizeAmong(census.profiles().size(), defaults.groupSize());
                start(ticket, census.charter(ticket.id, true, groupSize, ticket.choices));
            } catch (Refusal refusal) {
                ticket.caller.accept(new Reply.Refused(String.valueOf(refusal.getMessage())));
            }
        }
        return advance();
    }

    private void start(Ticket ticket, Charter charter) {
        getContext()
                .getLog()
                .info("job {} starts on {} members", ticket.id, charter.roster().size());
        ActorRef<Object> team = getContext().spawn(Team.create(charter, ticket.brake), "job-" + ticket.id);
        getContext().watchWith(team, new TeamEnded());
        team.tell(new Team.Task(terminal -> ticket.conduct(terminal, defaults.exchange()), ticket.caller));
        team.tell(new Team.Disband());
        running = new Running(ticket, team);
    }

    private Behavior<Command> onTeamEnded() {
        Ticket ticket = requireNonNull(running).ticket();
        getContext().getLog().info("job {} has ended", ticket.id);
        // A client that has had its last reply passes over this one.
        ticket.caller.accept(new Reply.Lost("the job ended without a result"));
        running = null;
        return advance();
    }

    private Behavior<Command> onCancel(Cancel cancel) {
        String reason = "the job was cancelled";
        Predicate<Ticket> meant = ticket -> ticket.owner.equals(cancel.owner()) && ticket.id == cancel.job();
        waiting.stream().filter(meant).forEach(ticket -> ticket.caller.accept(new Reply.Refused(reason)));
        waiting.removeIf(meant);
        if (running != null && meant.test(running.ticket())) {
            running.ticket().brake.pull(reason);
        }
        return this;
    }

    private Behavior<Command> onOwnerGone(OwnerGone gone) {
        waiting.removeIf(ticket -> ticket.owner.equals(gone.owner()));
        if (running != null && running.ticket().owner.equals(gone.owner())) {
            // A client that still hears this has not gone: its session has stopped with the coordinator.
            running.team()
                    .tell(new Team.Abort(Failures.sessionEnded(getContext().getSystem()), true));
        }
        return this;
    }

    private Behavior<Command> onKept(Kept kept) {
        if (running != null
                && running.ticket().owner.equals(kept.owner())
                && running.ticket().id == kept.answer().job()) {
            running.ticket().hearFromKeeper(kept.answer().record());
        }
        return this;
    }

    private Behavior<Command> onList(ListJobs list) {
        list.receiver()
                .accept(Stream.concat(
                                Stream.ofNullable(running)
                                        .map(job -> job.ticket().status(true)),
                                waiting.stream().map(ticket -> ticket.status(false)))
                        .toList());
        return this;
    }
}
