package org.dcdd.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dcdd.actors.Member;
import org.dcdd.config.NodeConfig;
import org.dcdd.config.StartFailure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The command {@code dcdd node}, which runs a cluster member until it is stopped or removed. */
@CommandLine.Command(
        name = "node",
        footer = {"  dcdd node", "  dcdd node --port 2552 --seed 127.0.0.1:2551 --max-memory 4g"},
        description =
                "Run a cluster member until it is stopped. Flags override the environment, which overrides the file.",
        sortOptions = false)
final class NodeCommand extends Subcommand {
    private final Map<String, String> flags = new HashMap<>();

    @CommandLine.Option(
            names = "--seed",
            paramLabel = "HOST:PORT",
            description = "A member to join. Repeatable. Without one, a new cluster starts.")
    private List<String> seeds = new ArrayList<>();

    @CommandLine.Option(names = "--config", paramLabel = "FILE", description = "A HOCON file of settings.")
    private @Nullable Path file;

    @CommandLine.Option(
            names = "--host",
            paramLabel = "HOST",
            description = "The address that others dial. Default: 127.0.0.1.")
    void host(String value) {
        flags.put("host", value);
    }

    @CommandLine.Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The port that others dial. Default: 2551.")
    void port(String value) {
        flags.put("port", value);
    }

    @CommandLine.Option(
            names = "--bind-host",
            paramLabel = "HOST",
            description = "The address to listen on, if it is another.")
    void bindHost(String value) {
        flags.put("bind-host", value);
    }

    @CommandLine.Option(
            names = "--bind-port",
            paramLabel = "PORT",
            description = "The port to listen on, if it is another.")
    void bindPort(String value) {
        flags.put("bind-port", value);
    }

    @CommandLine.Option(
            names = "--max-memory",
            paramLabel = "SIZE",
            description = "What one job may hold here, such as 4g. Default: 70%% of the heap.")
    void maxMemory(String value) {
        flags.put("max-memory", value);
    }

    @CommandLine.Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many threads explore. Default: all cores.")
    void threads(String value) {
        flags.put("threads", value);
    }

    @CommandLine.Option(
            names = "--tls",
            paramLabel = "DIR",
            description = "Use TLS, with the credentials that 'dcdd certificates' made there.")
    void tls(String value) {
        flags.put("tls", value);
    }

    @Override
    public Integer call() {
        // An empty setting means no TLS, which a script with an unset variable does not intend.
        if ("".equals(flags.get("tls"))) {
            throw new StartFailure("--tls needs a folder, but its value is empty");
        }
        if (!seeds.isEmpty()) {
            flags.put("seeds", String.join(",", seeds));
        }
        // A member logs its activity by default. DCDD_LOG overrides this level.
        System.setProperty("dcddLog", "INFO");
        NodeConfig config = NodeConfig.member(file, System.getenv(), flags);
        Optional<Path> readyFile = config.readyFile();
        readyFile.ifPresent(stale -> setPresence(stale, false));
        try (Member member = Member.start(config, console()::warn)) {
            member.awaitUp();
            readyFile.ifPresent(ready -> setPresence(ready, true));
            console().out().println("the member " + member.address() + " is up");
            console().out().flush();
            member.awaitStop();
            console().err().println("dcdd: the member " + member.address() + " is no longer in the cluster");
        }
        return ExitStatus.NO_VERDICT;
    }

    private static void setPresence(Path readyFile, boolean present) {
        try {
            Files.deleteIfExists(readyFile);
            if (present) {
                Files.createFile(readyFile).toFile().deleteOnExit();
            }
        } catch (IOException e) {
            throw new StartFailure("cannot write the ready-file " + readyFile);
        }
    }
}
