package org.dcdd.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.dcdd.job.Engines;
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.runtime.option.DiagramOptions;
import org.dcdd.runtime.option.InvalidRequestException;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.schedule.CrossCheck;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * The flags that {@code verify}, {@code explore} and {@code resume} share. Those about output and about where the job runs are
 * declared here. The others are generated from the table of job options.
 */
final class SearchFlags {
    private static final int MAX_MEMBERS = 64;

    @CommandLine.Option(names = "--json", description = "Print one JSON object and nothing else.")
    boolean json;

    @CommandLine.Mixin
    OutputFiles files = new OutputFiles();

    @CommandLine.Option(
            names = "--checkpoint",
            paramLabel = "DIR",
            description = "Save progress in this folder, at intervals and at every stop.")
    @Nullable
    Path checkpoint;

    @CommandLine.Option(
            names = "--cluster",
            paramLabel = "HOST:PORT",
            description = "Join a running cluster as a client, and run there.")
    @Nullable
    String cluster;

    @CommandLine.Mixin
    ClientFlags client = new ClientFlags();

    @CommandLine.Option(
            names = "--members",
            paramLabel = "N",
            description = "Run on N cluster members, started inside this process.")
    @Nullable
    Integer members;

    private final GeneratedFlags jobFlags = new GeneratedFlags();

    @CommandLine.Spec
    void addJobOptions(CommandLine.Model.CommandSpec spec) {
        Engines.REGISTRY
                .options()
                .forEach(option ->
                        jobFlags.add(spec, option.name(), option.syntax().label(), option.help()));
    }

    /**
     * Returns the options for a new job.
     *
     * @throws InvalidRequestException if the flags are invalid or conflict
     */
    Map<String, String> options() {
        if (jobFlags.given().containsKey(CommonOptions.CHECKPOINT_EVERY.name()) && checkpoint == null) {
            throw new InvalidRequestException("--checkpoint-every needs --checkpoint");
        }
        return optionsOver(Map.of());
    }

    /**
     * Returns the inherited options, overridden by the flags.
     *
     * @throws InvalidRequestException if the flags are invalid or conflict
     */
    Map<String, String> optionsOver(Map<String, String> inherited) {
        Map<String, String> all = new HashMap<>(inherited);
        all.putAll(jobFlags.given());
        JobOptions options = Engines.REGISTRY.validate(all);
        checkPlacement(options);
        if (checkpoint != null) {
            CrossCheck.requireOffForCheckpoints(options);
        }
        return all;
    }

    private void checkPlacement(JobOptions options) {
        if (members != null && cluster != null) {
            throw new InvalidRequestException(
                    "--members starts a cluster and --cluster joins one, so they do not go together");
        }
        if (client.tls != null && cluster == null) {
            throw new InvalidRequestException("--tls is for joining a cluster, so it needs --cluster");
        }
        if (members != null && (members < 1 || members > MAX_MEMBERS)) {
            throw new InvalidRequestException("--members must be from 1 to " + MAX_MEMBERS);
        }
        if (members != null) {
            Engines.REGISTRY.groupSize(options, members, members);
        } else if (cluster == null && options.find(DiagramOptions.GROUP_SIZE).isPresent()) {
            throw new InvalidRequestException(
                    "--group-size divides the members of a cluster, so it needs --members or --cluster");
        }
    }
}
