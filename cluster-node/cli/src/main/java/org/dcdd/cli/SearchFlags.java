package org.dcdd.cli;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.dcdd.checker.Options;
import org.dcdd.checker.Result;
import org.dcdd.checker.Verifier;
import org.dcdd.checker.search.SearchOrder;
import org.dcdd.diagram.store.Overlap;
import org.dcdd.diagram.store.StoreFactory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The flags that {@code verify} and {@code explore} share, and the running of a verifier under them. */
final class SearchFlags {
    private static final int MAX_MEMBERS = 64;

    enum Engine {
        ZONES
    }

    enum Store {
        CDD,
        DBM
    }

    enum Search {
        AUTO,
        BFS,
        DFS
    }

    @Option(names = "--json", description = "Print one JSON object and nothing else.")
    boolean json;

    @Option(names = "--engine", paramLabel = "zones", description = "How to search. Default: zones.")
    Engine engine = Engine.ZONES;

    @Option(
            names = "--store",
            paramLabel = "cdd|dbm",
            description =
                    "Keep explored zones in one shared diagram, or in a list for each discrete state. Default: cdd.")
    Store store = Store.CDD;

    @Option(
            names = "--overlap",
            paramLabel = "guarded|never",
            description =
                    "Whether the diagram's intervals may overlap where splitting them is costly. Default: guarded.")
    Overlap overlap = Overlap.GUARDED;

    @Option(names = "--search", paramLabel = "auto|bfs|dfs", description = "The search order. Default: auto.")
    Search search = Search.AUTO;

    @Option(
            names = "--members",
            paramLabel = "N",
            description = "Spread the diagram over N cluster members, started inside this process.")
    @Nullable
    Integer members;

    @Option(
            names = "--trace",
            paramLabel = "some|shortest|fastest",
            description = "Give a witness or a counterexample.")
    Options.TraceKind trace = Options.TraceKind.NONE;

    /** Refuses what cannot be honoured. */
    void validate(CommandLine command) {
        if (members != null && (members < 1 || members > MAX_MEMBERS)) {
            throw new CommandLine.ParameterException(command, "--members must be from 1 to " + MAX_MEMBERS);
        }
        if (members != null && store != Store.CDD) {
            throw new CommandLine.ParameterException(command, "--members spreads a diagram, so it needs --store cdd");
        }
    }

    Labels labels() {
        return new Labels(engine.name().toLowerCase(Locale.ROOT), store.name().toLowerCase(Locale.ROOT));
    }

    /** What the statistics say has run. */
    record Labels(String engine, String store) {}

    /** The verifier is made first, so that a fault in the model shows before any member starts. */
    List<Result> run(Function<Options, Verifier> newVerifier, Console console) {
        try (Members cluster = new Members()) {
            StoreFactory stores = store == Store.DBM
                    ? StoreFactory.lists()
                    : members == null
                            ? StoreFactory.diagrams(overlap)
                            : StoreFactory.diagrams(overlap, cluster::openChain);
            Set<String> warned = new HashSet<>();
            Verifier verifier =
                    newVerifier.apply(new Options(stores, SearchOrder.valueOf(search.name()), trace, warning -> {
                        if (warned.add(warning)) {
                            console.warn(warning);
                        }
                    }));
            if (members != null) {
                cluster.start(members);
            }
            return verifier.run();
        }
    }
}
