package org.dcdd.cli;

import java.io.PrintWriter;
import java.util.Optional;
import java.util.Set;
import org.dcdd.cli.verifyta.VerifytaOutput;
import org.dcdd.config.StartFailure;
import org.dcdd.model.source.CharacterNames;
import org.dcdd.model.source.Diagnostic;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.Suggestions;
import org.dcdd.protocol.client.ServiceException;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.option.InvalidRequestException;
import picocli.CommandLine;

/**
 * A command's output streams: results go to {@code out}, and everything else to {@code err}.
 *
 * @param asVerifyta whether errors are printed in verifyta's format
 */
record Console(PrintWriter out, PrintWriter err, TerminalCapabilities terminal, boolean asVerifyta) {
    Console(PrintWriter out, PrintWriter err, TerminalCapabilities terminal) {
        this(out, err, terminal, false);
    }

    Console withoutProgressLine() {
        return new Console(out, err, new TerminalCapabilities(terminal.colours(), false), asVerifyta);
    }

    void error(String message) {
        err.println(asVerifyta ? VerifytaOutput.error("dcdd", message) : "dcdd: " + CharacterNames.printable(message));
    }

    private void error(Diagnostic fault) {
        if (asVerifyta) {
            err.println(VerifytaOutput.error(VerifytaOutput.place(fault.position()), fault.cause()));
        } else {
            show(fault, "");
        }
    }

    void warn(String message) {
        err.println("warning: " + CharacterNames.printable(message));
    }

    void warn(Diagnostic warning) {
        show(warning, "warning: ");
    }

    private void show(Diagnostic diagnostic, String kind) {
        err.println(CharacterNames.printable(diagnostic.position() + ": " + kind + diagnostic.cause()));
        diagnostic.illustration().forEach(line -> err.println("    " + line));
    }

    /** Returns why results could not be written, if so. Standard error counts for verifyta, whose traces go there. */
    Optional<String> outputFailure() {
        return CheckedWriter.failureOf(out)
                .map(failure -> "cannot write to standard output: " + StartFailure.describe(failure))
                .or(() -> CheckedWriter.failureOf(err)
                        .filter(failure -> asVerifyta)
                        .map(failure -> "cannot write to standard error: " + StartFailure.describe(failure)));
    }

    /** Flushes both streams and returns the exit status, which claims no verdict that could not be written. */
    int flush(int status) {
        out.flush();
        err.flush();
        Optional<String> failure = outputFailure();
        failure.ifPresent(this::error);
        err.flush();
        return failure.isPresent() && status != ExitStatus.NOTHING_RAN ? ExitStatus.NO_VERDICT : status;
    }

    int usageError(CommandLine.ParameterException usageError) {
        if (usageError.getCause() instanceof InvalidRequestException refusal) {
            return failure(refusal);
        }
        error(String.valueOf(usageError.getMessage()));
        suggestion(usageError).ifPresent(name -> err.println("Did you mean " + name + "?"));
        err.println("See '" + usageError.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitStatus.NOTHING_RAN;
    }

    private static Optional<String> suggestion(CommandLine.ParameterException usageError) {
        if (!(usageError instanceof CommandLine.UnmatchedArgumentException unmatched)
                || unmatched.getUnmatched().isEmpty()) {
            return Optional.empty();
        }
        String typed = unmatched.getUnmatched().get(0).replaceFirst("(?s)=.*", "");
        CommandLine.Model.CommandSpec command = usageError.getCommandLine().getCommandSpec();
        Set<String> names = typed.startsWith("-")
                ? command.optionsMap().keySet()
                : command.subcommands().keySet();
        String word = typed.replaceFirst("^-+", "");
        return names.stream()
                .filter(name -> word.length() > 2 && name.contains(word))
                .findFirst()
                .or(() -> Optional.ofNullable(new Suggestions().nearest(typed, names)));
    }

    int failure(Throwable failure) {
        if (failure instanceof InputException input) {
            input.faults().forEach(this::error);
            return ExitStatus.NOTHING_RAN;
        }
        if (failure instanceof InvalidRequestException
                || failure instanceof StartFailure
                || failure instanceof ServiceException) {
            error(String.valueOf(failure.getMessage()));
            return ExitStatus.NOTHING_RAN;
        }
        if (failure instanceof RunSupervisor.AbandonedException) {
            error(String.valueOf(failure.getMessage()));
        } else if (failure instanceof OutOfMemoryError) {
            error(StopException.heapIsFull());
        } else {
            String where = failure.getStackTrace().length == 0 ? "" : " in " + failure.getStackTrace()[0];
            error("internal fault, please report it: " + failure + where);
        }
        return ExitStatus.NO_VERDICT;
    }
}
