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
import org.dcdd.job.Engines;
import org.dcdd.protocol.JobStatus;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.Request;
import org.dcdd.protocol.wire.JobAssignment;
import org.dcdd.runtime.option.InvalidRequestException;
import org.dcdd.runtime.option.JobOptions;
import org.jspecify.annotations.Nullable;

/** Runs jobs one at a time, in the order of their arrival, each on all members that are up when its turn comes. */
final class JobQueue extends AbstractBehavior<JobQueue.Command> {
    static final int MAX_WAITING = 1000;

    /** Waiting jobs keep their source texts on this member's heap, which the running job also needs. */
    private static final long MAX_WAITING_BYTES = Runtime.getRuntime().maxMemory() / 10;

    sealed interface Command {}

    record Submit(QueuedJob queuedJob) implements Command {}

    /** Cancels a job. A running job gets time to save a checkpoint. */
    record Cancel(ActorRef<?> owner, long job) implements Command {}

    record OwnerGone(ActorRef<?> owner) implements Command {}

    record CheckpointReply(ActorRef<?> owner, Request.Kept answer) implements Command {}

    record ListJobs(Consumer<List<JobStatus>> receiver) implements Command {}

    /** The settings for jobs that do not give their own. */
    record Defaults(int groupSize, JobOptions options) {}

    private record MembersListed(MemberSnapshot members) implements Command {}

    private record SupervisorEnded() implements Command {}

    private final Defaults defaults;
    private final Deque<QueuedJob> waiting = new ArrayDeque<>();
    private @Nullable Running running;
    private boolean listingMembers;

    private record Running(QueuedJob queuedJob, ActorRef<Object> supervisor) {}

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
                .onMessage(Submit.class, submit -> onSubmit(submit.queuedJob()))
                .onMessage(Cancel.class, this::onCancel)
                .onMessage(OwnerGone.class, this::onOwnerGone)
                .onMessage(CheckpointReply.class, this::onCheckpointReply)
                .onMessage(ListJobs.class, this::onList)
                .onMessage(MembersListed.class, listed -> onMembersListed(listed.members()))
                .onMessage(SupervisorEnded.class, ended -> onSupervisorEnded())
                .build();
    }

    private Behavior<Command> onSubmit(QueuedJob queuedJob) {
        if (waiting.size() >= MAX_WAITING) {
            queuedJob.caller.accept(
                    new Reply.Refused(MAX_WAITING + " jobs are waiting, the most that may; try again later"));
            return this;
        }
        if (!waiting.isEmpty()
                && waiting.stream().mapToLong(QueuedJob::bytes).sum() + queuedJob.bytes() > MAX_WAITING_BYTES) {
            queuedJob.caller.accept(new Reply.Refused("the waiting jobs would take more than "
                    + (MAX_WAITING_BYTES >> 20) + " MB, a tenth of the coordinator's heap; try again later"));
            return this;
        }
        queuedJob.caller.accept(new Reply.Queued(queuedJob.id, waiting.size() + (running == null ? 0 : 1)));
        waiting.add(queuedJob);
        return startNextIfIdle();
    }

    private Behavior<Command> startNextIfIdle() {
        if (running == null && !listingMembers && !waiting.isEmpty()) {
            listingMembers = true;
            getContext()
                    .pipeToSelf(
                            MemberSnapshot.take(getContext().getSystem()),
                            (members, never) -> new MembersListed(members));
        }
        return this;
    }

    private Behavior<Command> onMembersListed(MemberSnapshot members) {
        listingMembers = false;
        QueuedJob queuedJob = waiting.poll();
        if (queuedJob != null) {
            try {
                int groupSize = Engines.REGISTRY.groupSize(
                        queuedJob.options, members.available().size(), defaults.groupSize());
                start(queuedJob, members.assignment(queuedJob.id, true, groupSize, queuedJob.options));
            } catch (InvalidRequestException refusal) {
                queuedJob.caller.accept(new Reply.Refused(String.valueOf(refusal.getMessage())));
            }
        }
        return startNextIfIdle();
    }

    private void start(QueuedJob queuedJob, JobAssignment assignment) {
        int members = assignment.members().size();
        getContext().getLog().info("job {} starts on {} members", queuedJob.id, members);
        ActorRef<Object> supervisor =
                getContext().spawn(JobSupervisor.create(assignment, queuedJob.cancellation), "job-" + queuedJob.id);
        getContext().watchWith(supervisor, new SupervisorEnded());
        supervisor.tell(
                new JobSupervisor.Task(endpoint -> queuedJob.run(endpoint, defaults.options()), queuedJob.caller));
        supervisor.tell(new JobSupervisor.StopAfterTasks());
        running = new Running(queuedJob, supervisor);
    }

    private Behavior<Command> onSupervisorEnded() {
        QueuedJob queuedJob = requireNonNull(running).queuedJob();
        getContext().getLog().info("job {} has ended", queuedJob.id);
        // A client that already has its final reply ignores this one.
        queuedJob.caller.accept(new Reply.Lost("the job ended without a result"));
        running = null;
        return startNextIfIdle();
    }

    private Behavior<Command> onCancel(Cancel cancel) {
        String reason = "the job was cancelled";
        Predicate<QueuedJob> isTarget =
                queuedJob -> queuedJob.owner.equals(cancel.owner()) && queuedJob.id == cancel.job();
        waiting.stream().filter(isTarget).forEach(queuedJob -> queuedJob.caller.accept(new Reply.Refused(reason)));
        waiting.removeIf(isTarget);
        if (running != null && isTarget.test(running.queuedJob())) {
            running.queuedJob().cancellation.request(reason);
        }
        return this;
    }

    private Behavior<Command> onOwnerGone(OwnerGone gone) {
        waiting.removeIf(queuedJob -> queuedJob.owner.equals(gone.owner()));
        if (running != null && running.queuedJob().owner.equals(gone.owner())) {
            // If the client still receives this, it did not leave: its session stopped with the coordinator.
            String reason = FailureMessages.sessionEnded(getContext().getSystem());
            running.supervisor().tell(new JobSupervisor.Abort(reason, true));
        }
        return this;
    }

    private Behavior<Command> onCheckpointReply(CheckpointReply kept) {
        if (running != null
                && running.queuedJob().owner.equals(kept.owner())
                && running.queuedJob().id == kept.answer().job()) {
            running.queuedJob().deliverCheckpointReply(kept.answer().record());
        }
        return this;
    }

    private Behavior<Command> onList(ListJobs list) {
        Stream<JobStatus> first =
                Stream.ofNullable(running).map(job -> job.queuedJob().status(true));
        list.receiver()
                .accept(Stream.concat(first, waiting.stream().map(job -> job.status(false)))
                        .toList());
        return this;
    }
}
