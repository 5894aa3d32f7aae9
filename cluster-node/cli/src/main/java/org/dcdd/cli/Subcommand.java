package org.dcdd.cli;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The base class of the subcommands. {@link #call} returns the exit status. */
abstract class Subcommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    CommandLine commandLine() {
        return requireNonNull(spec).commandLine();
    }

    Console console() {
        return requireNonNull(commandLine().getParent()).<Main>getCommand().console;
    }
}
