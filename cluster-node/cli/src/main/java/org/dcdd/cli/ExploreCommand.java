package org.dcdd.cli;

import java.util.List;
import org.dcdd.checker.Result;
import org.dcdd.checker.Verifier;
import org.dcdd.model.resolve.Model;
import picocli.CommandLine;

@CommandLine.Command(
        name = "explore",
        description = "Build the whole state space and report its size.",
        sortOptions = false)
final class ExploreCommand extends ModelCommand {
    @CommandLine.Mixin
    private SearchFlags flags = new SearchFlags();

    @Override
    public Integer call() {
        flags.validate(commandLine());
        Model model = read();
        Result result = flags.run(
                        options -> warnedAbout(model, Verifier.exploring(model.network(), options)), console())
                .get(0);
        if (flags.json) {
            new JsonReport(console().out(), flags.labels()).exploration(file, result);
        } else {
            new TextReport(console().out()).exploration(result);
        }
        return ExitStatus.of(List.of(result));
    }
}
