package org.dcdd.cli.verifyta;

import java.util.Map;
import java.util.stream.Stream;
import org.dcdd.runtime.option.InvalidRequestException;
import picocli.CommandLine;

/** Adds verifyta's other flags: those that only tune UPPAAL are ignored, and those for missing features refused. */
public final class UppaalOnlyFlags implements CommandLine.IModelTransformer {
    /** Here and below, a comma joins the names of one flag. */
    private static final String IGNORED_SWITCHES = "-A -C -Z -T,--reuse-statespace -V,--smc-coverage";

    private static final String IGNORED_WITH_VALUES = """
            -n,--extrapolation -S,--statespace-consumption -H,--hashtable-size --state-representation --exploration
            --discrete-representation -r,--seed -k,--key -l,--lease --random-semantics --rand-heur --rdepth --rtimeout
            -p,--lower-delta -P,--upper-delta -a,--alpha -B,--beta -E,--epsilon -i,--u0 -j,--u1 -w,--histogram-bar-width
            --histogram-bar-count -c,--parametric-comp -R,--resolution -D,--discretization --truncation-error
            --truncation-time-error --backwards-order --priority-order --strategy-store --learning-method --good-runs
            --total-runs --runs-pr-state --eval-runs --max-iterations --max-imitation --reset-no-better --filter
            --max-reset-learning --random-search-limit --deterministic-search-limit --qlearning-alpha --split-upper-t
            --split-lower-t --split-ks --split-filter-rate --split-filter-val --discount --indifference-smoothing
            --indifference-scale""";

    /** Maps the description of each missing feature to the flags that ask for it. */
    private static final Map<String, String> REFUSED = Map.of(
            "an .xtr file, which dcdd does not write; 'dcdd verify --trace some' has --json and --report",
                    "-f,--prefix",
            "an XML trace, which dcdd does not write; 'dcdd verify --trace some' has --json and --report",
                    "-X,--save-trace",
            "a changed model or an FMU, which dcdd does not write", "-x,--save-document -G,--fmu",
            "the output of a simulation, which dcdd does not run",
                    "-O,--simulation-format -L,--probability-log -F,--sampling-time",
            "a strategy, which dcdd does not compute", "--generate-strategy",
            "Modest's meaning of updates, which dcdd does not have", "-M,--modest",
            "a comparison with expected results, which dcdd does not make", "--test-alpha",
            "a licence or a C library, and dcdd has neither", "--lease-request --lease-install --stdc-version");

    @Override
    public CommandLine.Model.CommandSpec transform(CommandLine.Model.CommandSpec command) {
        each(IGNORED_SWITCHES).forEach(flag -> command.addOption(flag.arity("0").build()));
        each(IGNORED_WITH_VALUES)
                .forEach(flag ->
                        command.addOption(flag.type(String.class).arity("1").build()));
        REFUSED.forEach((feature, flags) -> each(flags)
                .forEach(flag -> command.addOption(flag.arity("0..1")
                        .type(String.class)
                        .parameterConsumer((rest, option, whole) -> {
                            throw new InvalidRequestException(
                                    String.join(" or ", flag.names()) + " asks for " + feature);
                        })
                        .build())));
        command.parser().overwrittenOptionsAllowed(true);
        return command;
    }

    private static Stream<CommandLine.Model.OptionSpec.Builder> each(String flags) {
        return Stream.of(flags.split("\\s+"))
                .map(names ->
                        CommandLine.Model.OptionSpec.builder(names.split(",")).hidden(true));
    }
}
