package org.dcdd.cli.verifyta;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dcdd.job.LoadedJob;
import org.dcdd.runtime.option.InvalidRequestException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The verifyta flags that change what dcdd does or prints. If two conflict, the later one wins. */
public final class VerifytaFlags {
    private static final List<String> ORDERS = List.of("bfs", "dfs", "dfs", "auto", "auto");
    private static final List<String> TRACES = List.of("some", "shortest", "fastest");

    private final Map<String, String> options = new HashMap<>();

    @CommandLine.Option(
            names = {"-y", "--post-symbolic", "-Y", "--pre-symbolic"},
            description = "Show clock constraints in place of values and delays.")
    boolean symbolic;

    @CommandLine.Option(
            names = "--query-index",
            paramLabel = "N",
            description = "Answer only this query. The first is 0.")
    @Nullable
    Integer queryIndex;

    @CommandLine.Option(
            names = {"-u", "--summary"},
            description = "Print statistics after each verdict.")
    boolean statistics;

    @CommandLine.Option(
            names = {"-q", "--nosummary"},
            description = "Do not list the options.")
    boolean withoutBanner;

    @CommandLine.Option(names = "-W", description = "Do not print warnings.")
    boolean withoutWarnings;

    @CommandLine.Option(
            names = {"-s", "--silence-progress"},
            description = "Do not show progress on a terminal.")
    private boolean silent;

    @CommandLine.Option(
            names = {"-t", "--diagnostic"},
            paramLabel = "0|1|2",
            description = "Write some, the shortest or the fastest trace to standard error.")
    void trace(int kind) {
        options.put("trace", pick("-t", TRACES, kind));
    }

    @CommandLine.Option(
            names = {"-o", "--search-order"},
            paramLabel = "0..4",
            description = "0: breadth first; 1, 2: depth first; 3, 4 and the default: dcdd chooses.")
    void order(int order) {
        options.put("search", pick("-o", ORDERS, order));
    }

    @CommandLine.Option(names = "-b", description = "The same as -o 0.")
    void breadthFirst(boolean unused) {
        order(0);
    }

    @CommandLine.Option(names = "-d", description = "The same as -o 1.")
    void depthFirst(boolean unused) {
        order(1);
    }

    private static String pick(String flag, List<String> meanings, int number) {
        if (number < 0 || number >= meanings.size()) {
            throw new InvalidRequestException(flag + " must be from 0 to " + (meanings.size() - 1) + ", not " + number);
        }
        return meanings.get(number);
    }

    /** Returns the flags as job options. */
    public Map<String, String> options() {
        return options;
    }

    public boolean isSilent() {
        return silent;
    }

    /**
     * Returns the job with only the query that {@code --query-index} selects, if that flag is given.
     *
     * @throws InvalidRequestException if there is no such query
     */
    public LoadedJob narrow(LoadedJob job) {
        if (queryIndex == null) {
            return job;
        }
        if (queryIndex < 0 || queryIndex >= job.queries().size()) {
            throw new InvalidRequestException("--query-index counts from 0, and there is no query " + queryIndex
                    + " among " + job.queries().size());
        }
        return new LoadedJob(
                job.job(), job.options(), job.model(), List.of(job.queries().get(queryIndex)));
    }
}
