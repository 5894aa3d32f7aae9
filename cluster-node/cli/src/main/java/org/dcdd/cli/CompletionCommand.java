package org.dcdd.cli;

import static java.util.Objects.requireNonNull;

import picocli.AutoComplete;
import picocli.CommandLine;

/** The command {@code dcdd completion}, which prints a shell completion script. */
@CommandLine.Command(
        name = "completion",
        description = "Print a script that completes dcdd's commands and flags in Bash and Zsh.",
        footer = "  source <(dcdd completion)")
final class CompletionCommand extends Subcommand {
    @Override
    public Integer call() {
        console()
                .out()
                .print(AutoComplete.bash("dcdd", requireNonNull(commandLine().getParent())));
        return ExitStatus.SATISFIED;
    }
}
