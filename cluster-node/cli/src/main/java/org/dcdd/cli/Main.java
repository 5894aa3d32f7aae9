package org.dcdd.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.dcdd.checker.search.DeepThread;
import picocli.CommandLine;

/** The entry point. */
@CommandLine.Command(
        name = "dcdd",
        description = "A model checker for timed automata. It reads UPPAAL and TChecker models.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = CommandLine.ScopeType.INHERIT)
public final class Main {

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "dcdd "
                        + Objects.requireNonNullElse(
                                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }

    private static final List<Class<?>> SUBCOMMANDS = List.of(
            VerifyCommand.class,
            ExploreCommand.class,
            ResumeCommand.class,
            CheckCommand.class,
            NodeCommand.class,
            StatusCommand.class,
            CertificatesCommand.class);

    private Main() {}

    public static void main(String[] arguments) {
        // No flag takes a date or a database, and their classes are slow to load.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        PrintWriter out = new PrintWriter(System.out, false, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        new Thread(null, () -> System.exit(run(out, err, arguments)), "dcdd", DeepThread.STACK_BYTES).start();
    }

    /** Runs one command, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        Console console = new Console(out, err);
        try {
            return commandLineFor(arguments)
                    .setOut(out)
                    .setErr(err)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setExpandAtFiles(false)
                    .setParameterExceptionHandler((misuse, given) -> console.misuse(misuse))
                    .setExecutionExceptionHandler((failure, command, parsed) -> console.failure(failure))
                    .execute(arguments);
        } catch (Error e) {
            // Left alone, the JVM would exit with a status that stands for a verdict.
            return console.failure(e);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Reading a subcommand's annotations takes time, so if the arguments name one, the others are left out. */
    private static CommandLine commandLineFor(String... arguments) {
        List<Class<?>> named = SUBCOMMANDS.stream()
                .filter(type -> arguments.length > 0
                        && type.getAnnotation(CommandLine.Command.class).name().equals(arguments[0]))
                .toList();
        CommandLine command = new CommandLine(new Main());
        for (Class<?> subcommand : named.isEmpty() ? SUBCOMMANDS : named) {
            command.addSubcommand(subcommand);
        }
        return command;
    }
}
