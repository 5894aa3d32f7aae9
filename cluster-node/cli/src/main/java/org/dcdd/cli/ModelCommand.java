package org.dcdd.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.dcdd.checker.Verifier;
import org.dcdd.model.read.ModelReader;
import org.dcdd.model.resolve.Model;
import org.dcdd.model.source.SourceText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A command that starts by reading a model. */
abstract class ModelCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    @CommandLine.Parameters(index = "0", paramLabel = "MODEL", description = "A .xml, .xta, .ta or .tck file.")
    Path file = Path.of("");

    CommandLine commandLine() {
        return requireNonNull(spec).commandLine();
    }

    Console console() {
        return new Console(commandLine().getOut(), commandLine().getErr());
    }

    Model read() {
        return ModelReader.read(SourceText.read(file));
    }

    /** Call it once nothing can refuse the input any more, so that a fault is always the first thing on standard error. */
    Verifier warnedAbout(Model model, Verifier verifier) {
        model.warnings().forEach(console()::warn);
        verifier.inexactness()
                .ifPresent(
                        why -> console()
                                .warn(
                                        why
                                                + ", so a verdict needs the over-approximation to be conclusive, or a trace that replays"));
        return verifier;
    }
}
