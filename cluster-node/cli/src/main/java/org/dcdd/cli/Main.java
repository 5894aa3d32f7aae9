package org.dcdd.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import org.dcdd.runtime.budget.LargeStackThread;
import picocli.CommandLine;

/** The entry point of the {@code dcdd} command. It parses the arguments and runs one subcommand. */
@CommandLine.Command(
        name = "dcdd",
        description = "A model checker for timed automata. It reads UPPAAL and TChecker models.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        footerHeading = "%nExamples:%n",
        footer = {
            "  dcdd verify model.xml",
            "  dcdd verify model.xml --trace shortest --report model.html",
            "  dcdd explore model.tck --members 3",
            "  dcdd verify --help"
        })
public final class Main {

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {text()};
        }

        static String text() {
            return "dcdd "
                    + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(not packaged)");
        }
    }

    private static final List<Class<?>> SUBCOMMANDS = List.of(
            VerifyCommand.class,
            ExploreCommand.class,
            ResumeCommand.class,
            CheckCommand.class,
            VerifytaCommand.class,
            NodeCommand.class,
            StatusCommand.class,
            CertificatesCommand.class,
            CompletionCommand.class);

    final Console console;

    private Main(Console console) {
        this.console = console;
    }

    public static void main(String[] arguments) {
        // No flag takes a date or an SQL type, and picocli's converters for them are slow to load.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        PrintWriter out = new CheckedWriter(new FileOutputStream(FileDescriptor.out), false);
        PrintWriter err = new CheckedWriter(new FileOutputStream(FileDescriptor.err), true);
        Runnable command = () -> {
            TerminalCapabilities terminal = TerminalCapabilities.of(System.getenv(), TerminalCapabilities::isTerminal);
            System.exit(run(new Console(out, err, terminal), arguments));
        };
        new Thread(null, command, "dcdd", LargeStackThread.STACK_BYTES).start();
    }

    /** Runs one command on streams that are not terminals, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        return run(new Console(out, err, TerminalCapabilities.NONE), arguments);
    }

    static int run(Console streams, String... arguments) {
        Console console = new Console(
                streams.out(),
                streams.err(),
                streams.terminal(),
                arguments.length > 0 && arguments[0].equals("verifyta"));
        return console.flush(execute(console, arguments));
    }

    private static int execute(Console console, String... arguments) {
        try {
            return commandLineFor(console, arguments)
                    .setOut(console.out())
                    .setErr(console.err())
                    .setColorScheme(CommandLine.Help.defaultColorScheme(
                            console.terminal().colours() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setExpandAtFiles(false)
                    .setParameterExceptionHandler((usageError, given) -> console.usageError(usageError))
                    .setExecutionExceptionHandler((failure, command, parsed) -> console.failure(failure))
                    .execute(arguments);
        } catch (Error e) {
            // An uncaught error would make the JVM exit with status 1, which means "violated".
            return console.failure(e);
        }
    }

    /**
     * Builds the parser. Reading annotations is slow, so only the subcommand that the arguments name is added. All are
     * added if none is named, or if it is {@code completion}, which lists them.
     */
    private static CommandLine commandLineFor(Console console, String... arguments) {
        List<Class<?>> named = SUBCOMMANDS.stream()
                .filter(type -> arguments.length > 0
                        && type != CompletionCommand.class
                        && type.getAnnotation(CommandLine.Command.class).name().equals(arguments[0]))
                .toList();
        CommandLine command = new CommandLine(new Main(console));
        for (Class<?> subcommand : named.isEmpty() ? SUBCOMMANDS : named) {
            CommandLine line = new CommandLine(subcommand);
            // verifyta has its own meanings for -h and -V.
            if (subcommand != VerifytaCommand.class) {
                line.getCommandSpec().mixinStandardHelpOptions(true).versionProvider(new Version());
            }
            line.getCommandSpec().usageMessage().footerHeading("%nExamples:%n");
            command.addSubcommand(line);
        }
        return command;
    }
}
