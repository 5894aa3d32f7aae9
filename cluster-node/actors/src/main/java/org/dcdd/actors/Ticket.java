package org.dcdd.actors;

import akka.actor.typed.ActorRef;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.dcdd.actors.job.Choices;
import org.dcdd.actors.job.LoadedJob;
import org.dcdd.actors.job.Refusal;
import org.dcdd.checker.Verifier;
import org.dcdd.checker.spread.RemoteCrew;
import org.dcdd.checker.spread.Topology;
import org.dcdd.protocol.Job;
import org.dcdd.protocol.JobStatus;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.wire.Envelope;

/** A job that the coordinator has accepted. */
final class Ticket {
    private static final Duration PROGRESS_INTERVAL = Duration.ofMillis(500);

    final long id;
    final Choices choices;
    final ActorRef<?> owner;
    final Consumer<Reply> caller;

    private final Job job;
    private volatile Reply.Progress progress;
    private long lastReported = System.nanoTime();

    /** @throws Refusal if an option is faulty */
    Ticket(long id, Job job, ActorRef<?> owner, Consumer<Reply> caller) {
        this.id = id;
        this.job = job;
        this.choices = Choices.of(job.options());
        this.owner = owner;
        this.caller = caller;
        this.progress = new Reply.Progress(id, 0, 0);
    }

    /** The whole job, on the conductor's thread. The members get the model only once it is known to be sound. */
    Reply conduct(Terminal terminal) {
        LoadedJob loaded = LoadedJob.load(job).requireQueries();
        Set<String> warnings = new LinkedHashSet<>();
        loaded.model().warnings().forEach(warning -> warnings.add(warning.toString()));
        Verifier verifier =
                loaded.verifier(RemoteCrew.over(terminal.topology, terminal), warnings::add, (discrete, explored) -> {
                    terminal.requireOpen();
                    report(discrete, explored);
                });
        byte[] letter = Envelope.encode(job);
        for (int member = 0; member < terminal.topology.size(); member++) {
            terminal.sendBytes(Topology.explorer(member), Engagement.JOB_TOPIC, letter);
        }
        return new Reply.Finished(id, loaded.present(verifier.run()), List.copyOf(warnings));
    }

    private void report(long discreteStates, long exploredStates) {
        if (System.nanoTime() - lastReported >= PROGRESS_INTERVAL.toNanos()) {
            lastReported = System.nanoTime();
            progress = new Reply.Progress(id, discreteStates, exploredStates);
            caller.accept(progress);
        }
    }

    JobStatus status(boolean running) {
        Reply.Progress latest = progress;
        return new JobStatus(id, job.model().name(), running, latest.discreteStates(), latest.exploredStates());
    }
}
