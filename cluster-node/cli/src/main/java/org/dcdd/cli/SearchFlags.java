package org.dcdd.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.dcdd.job.InvalidRequestException;
import org.dcdd.job.JobOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The flags that {@code verify}, {@code explore} and {@code resume} share. Most become a job's options, and are checked with them. */
final class SearchFlags {
    private static final int MAX_MEMBERS = 64;

    @CommandLine.Option(names = "--json", description = "Print one JSON object and nothing else.")
    boolean json;

    @CommandLine.Option(
            names = "--trace",
            paramLabel = "some|shortest|fastest",
            description = "Give a witness or a counterexample.")
    private @Nullable String trace;

    @CommandLine.Mixin
    OutputFiles files = new OutputFiles();

    @CommandLine.Option(
            names = "--max-memory",
            paramLabel = "SIZE",
            description =
                    "What the search may hold, on each member if there are any, such as 512m. Default: 70%% of the heap.")
    private @Nullable String maxMemory;

    @CommandLine.Option(names = "--timeout", paramLabel = "TIME", description = "Stop after this time, such as 10m.")
    private @Nullable String timeout;

    @CommandLine.Option(
            names = "--checkpoint",
            paramLabel = "DIR",
            description = "Save progress in this folder, at intervals and at every stop.")
    @Nullable
    Path checkpoint;

    @CommandLine.Option(
            names = "--checkpoint-every",
            paramLabel = "TIME",
            description = "The interval between checkpoints. Default: 5m.")
    private @Nullable String checkpointEvery;

    @CommandLine.Option(
            names = "--threads",
            paramLabel = "N",
            description = "Explore with N threads, on each member if there are any. Default: all cores.")
    private @Nullable String threads;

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

    @CommandLine.Option(
            names = "--group-size",
            paramLabel = "K",
            description = "Let each K members share one diagram. Default: all.")
    private @Nullable String groupSize;

    @CommandLine.Option(
            names = "--engine",
            paramLabel = "zones|backward|saturation|ddd",
            description =
                    "How to search. Saturation suits many loosely coupled processes, and ddd takes identical ones with one clock each. Default: zones.")
    private @Nullable String engine;

    @CommandLine.Option(
            names = "--symmetry",
            paramLabel = "on|off",
            description =
                    "Let one state stand for all that differ only in the order of identical processes, where that is proved sound. Default: on, but off for explore.")
    private @Nullable String symmetry;

    @CommandLine.Option(
            names = "--cross-check",
            description = "Have a second engine answer each query too. If they disagree, the verdict is unknown.")
    private boolean crossCheck;

    @CommandLine.Option(
            names = "--exchange",
            paramLabel = "push|poll",
            description = "How the members of a backward search come by each other's zones. Default: push.")
    private @Nullable String exchange;

    @CommandLine.Option(
            names = "--search",
            paramLabel = "auto|bfs|dfs",
            description = "The search order. Default: auto.")
    private @Nullable String search;

    @CommandLine.Option(
            names = "--store",
            paramLabel = "cdd|cmd|dbm",
            description =
                    "Keep explored zones in a clock difference diagram, a clock matrix diagram, or a list for each discrete state. Default: cdd.")
    private @Nullable String store;

    @CommandLine.Option(
            names = "--overlap",
            paramLabel = "guarded|never",
            description =
                    "Whether the diagram's intervals may overlap where splitting them is costly. Default: guarded.")
    private @Nullable String overlap;

    @CommandLine.Option(
            names = "--node-format",
            paramLabel = "plain|sparse|packed",
            description = "How the diagram's nodes lie in memory. Default: packed.")
    private @Nullable String nodeFormat;

    /**
     * For a job that starts anew.
     *
     * @throws InvalidRequestException if the flags cannot be honoured
     */
    Map<String, String> options() {
        if (checkpointEvery != null && checkpoint == null) {
            throw new InvalidRequestException("--checkpoint-every needs --checkpoint");
        }
        return optionsOver(Map.of());
    }

    /** @throws InvalidRequestException if the flags cannot be honoured */
    Map<String, String> optionsOver(Map<String, String> inherited) {
        Map<String, @Nullable String> given = new HashMap<>();
        given.put("trace", trace);
        given.put("max-memory", maxMemory);
        given.put("timeout", timeout);
        given.put("checkpoint-every", checkpointEvery);
        given.put("threads", threads);
        given.put("group-size", groupSize);
        given.put("engine", engine);
        given.put("cross-check", crossCheck ? "on" : null);
        given.put("symmetry", symmetry);
        given.put("exchange", exchange);
        given.put("search", search);
        given.put("store", store);
        given.put("overlap", overlap);
        given.put("node-format", nodeFormat);
        Map<String, String> options = new HashMap<>(inherited);
        given.forEach((name, value) -> {
            if (value != null) {
                options.put(name, value);
            }
        });
        JobOptions choices = JobOptions.of(options);
        checkPlace(choices);
        if (checkpoint != null) {
            choices.requireSaveable();
        }
        return options;
    }

    private void checkPlace(JobOptions choices) {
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
            choices.groupSizeAmong(members, members);
        } else if (cluster == null && groupSize != null) {
            throw new InvalidRequestException(
                    "--group-size divides the members of a cluster, so it needs --members or --cluster");
        }
    }
}
