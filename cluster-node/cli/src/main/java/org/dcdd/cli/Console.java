package org.dcdd.cli;

import java.io.PrintWriter;
import org.dcdd.config.StartFailure;
import org.dcdd.job.Refusal;
import org.dcdd.model.source.Diagnostic;
import org.dcdd.model.source.InputException;
import org.dcdd.protocol.client.ServiceException;
import picocli.CommandLine;

/** Where a command writes: results to {@code out}, and everything else to {@code err}. */
record Console(PrintWriter out, PrintWriter err) {
    /** Users' text may hold control characters, which a terminal must not obey. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    void warn(String message) {
        err.println("warning: " + printable(message));
    }

    void warn(Diagnostic warning) {
        show(warning, "warning: ");
    }

    private void show(Diagnostic diagnostic, String kind) {
        err.println(printable(diagnostic.position() + ": " + kind + diagnostic.cause()));
        diagnostic.illustration().forEach(line -> err.println("    " + line));
    }

    int misuse(CommandLine.ParameterException misuse) {
        err.println("dcdd: " + printable(String.valueOf(misuse.getMessage())));
        CommandLine.UnmatchedArgumentException.printSuggestions(misuse, err);
        err.println("See '" + misuse.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitStatus.NOTHING_RAN;
    }

    int failure(Throwable failure) {
        if (failure instanceof InputException input) {
            input.faults().forEach(fault -> show(fault, ""));
            return ExitStatus.NOTHING_RAN;
        }
        if (failure instanceof Refusal || failure instanceof StartFailure || failure instanceof ServiceException) {
            err.println("dcdd: " + printable(String.valueOf(failure.getMessage())));
            return ExitStatus.NOTHING_RAN;
        }
        if (failure instanceof OutOfMemoryError) {
            err.println("dcdd: out of memory; DCDD_JAVA_OPTS=-Xmx... sets the size of the heap");
        } else {
            String where = failure.getStackTrace().length == 0 ? "" : " in " + failure.getStackTrace()[0];
            err.println("dcdd: internal fault, please report it: " + printable(failure + where));
        }
        return ExitStatus.NO_VERDICT;
    }
}
