package org.dcdd.cli;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.dcdd.actors.job.LoadedJob;
import org.dcdd.actors.job.Refusal;
import org.dcdd.checker.Verifier;
import org.dcdd.config.StartFailure;
import org.dcdd.model.source.InputException;
import org.dcdd.protocol.QueryResult;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.client.ServiceException;

/** Runs a job where the flags say: in this process, on members in this process, or on a cluster. */
final class JobRunner {
    private final LoadedJob job;
    private final Console console;
    private final Verifier embedded;
    /** Each warning is shown once, whether it arises here or comes back from a cluster. */
    private final Set<String> warnings = new LinkedHashSet<>();

    private boolean showsWarnings;

    private JobRunner(LoadedJob job, Console console) {
        this.job = job;
        this.console = console;
        this.embedded = job.verifier(job.choices().embeddedCrews(), this::warn, (discrete, explored) -> {});
    }

    /**
     * Does all but run the job. It shows the model's warnings only once nothing can refuse the model any more, so that a
     * fault is always the first thing on standard error.
     *
     * @throws InputException if the model has a clock constant that zones cannot hold
     */
    static JobRunner prepare(LoadedJob job, Console console) {
        JobRunner runner = new JobRunner(job, console);
        job.model().warnings().forEach(console::warn);
        runner.warnings.forEach(console::warn);
        job.model().warnings().forEach(warning -> runner.warnings.add(warning.toString()));
        runner.showsWarnings = true;
        return runner;
    }

    private void warn(String warning) {
        if (warnings.add(warning) && showsWarnings) {
            console.warn(warning);
        }
    }

    /** @throws Refusal if the cluster cannot be joined, or does not take the job */
    List<QueryResult> run(SearchFlags flags) {
        if (flags.cluster == null && flags.members == null) {
            return job.present(embedded.run());
        }
        try {
            Reply.Finished finished = flags.cluster != null
                    ? Clusters.onCluster(
                            flags.cluster, client -> client.submit(job.job()).result())
                    : Clusters.onMembers(
                            requireNonNull(flags.members),
                            client -> client.submit(job.job()).result());
            finished.warnings().forEach(this::warn);
            return finished.results();
        } catch (ServiceException | StartFailure loss) {
            return job.allUnknown(String.valueOf(loss.getMessage()));
        }
    }
}
