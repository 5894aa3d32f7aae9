package org.dcdd.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
    /** A flag that overrides the setting of the same name. */
    private record SettingFlag(String name, String label, String help) {}

    private static final List<SettingFlag> SETTINGS = List.of(
            new SettingFlag("host", "HOST", "The address that others dial. Default: 127.0.0.1."),
            new SettingFlag("port", "PORT", "The port that others dial. Default: 2551."),
            new SettingFlag("bind-host", "HOST", "The address to listen on, if it is another."),
            new SettingFlag("bind-port", "PORT", "The port to listen on, if it is another."),
            new SettingFlag("max-memory", "SIZE", "What one job may hold here, such as 4g. Default: 70% of the heap."),
            new SettingFlag("threads", "N", "How many threads explore. Default: all cores."),
            new SettingFlag("tls", "DIR", "Use TLS, with the credentials that 'dcdd certificates' made there."));

    private final GeneratedFlags settings = new GeneratedFlags();

    @CommandLine.Option(
            names = "--seed",
            paramLabel = "HOST:PORT",
            description = "A member to join. Repeatable. Without one, a new cluster starts.")
    private List<String> seeds = new ArrayList<>();

    @CommandLine.Option(names = "--config", paramLabel = "FILE", description = "A HOCON file of settings.")
    private @Nullable Path file;

    @CommandLine.Spec
    void addSettings(CommandLine.Model.CommandSpec spec) {
        SETTINGS.forEach(flag -> settings.add(spec, flag.name(), flag.label(), flag.help()));
    }

    @Override
    public Integer call() {
        Map<String, String> flags = settings.given();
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
