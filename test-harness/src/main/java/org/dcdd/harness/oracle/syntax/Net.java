package org.dcdd.harness.oracle.syntax;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A network of timed automata.
 *
 * @param rules for TChecker, the synchronisation vectors
 * @param channelPriorities for UPPAAL, by the name of a channel, of an array of them, or {@link #DEFAULT_CHANNEL}
 */
public record Net(
        Language language,
        Declarations globals,
        List<Template> templates,
        List<List<SyncEvent>> rules,
        Map<String, Integer> channelPriorities) {
    public static final String DEFAULT_CHANNEL = "default";

    /** The clock that {@link #withTimer} adds. */
    public static final Variable TIMER = new Variable("timer", Type.Basic.CLOCK);

    /** The language that the network is written in, and whose kinds of synchronisation it uses. */
    public enum Language {
        TCHECKER,
        UPPAAL
    }

    /** One process's event in a synchronisation vector. */
    public record SyncEvent(int process, int event, boolean weak) {}

    /** The same network with a clock that nothing touches, and that so measures the total time. */
    public Net withTimer() {
        return with(globals.plus(TIMER), templates);
    }

    public Net with(Declarations newGlobals, List<Template> newTemplates) {
        return new Net(language, newGlobals, newTemplates, rules, channelPriorities);
    }

    public Net mapTemplates(UnaryOperator<Template> change) {
        return with(globals, templates.stream().map(change).toList());
    }

    /**
     * The same network, with each whole term and each block of its labels and functions replaced, inner blocks first.
     */
    public Net map(UnaryOperator<Term> terms, UnaryOperator<List<Statement>> blocks) {
        Mapping mapping = new Mapping(terms, blocks);
        return with(mapping.of(globals), templates.stream().map(mapping::of).toList());
    }

    private record Mapping(UnaryOperator<Term> terms, UnaryOperator<List<Statement>> blocks) {
        List<Statement> of(List<Statement> block) {
            return blocks.apply(block.stream()
                    .map(statement -> statement.map(terms, this::of))
                    .toList());
        }

        Declarations of(Declarations declarations) {
            return new Declarations(
                    declarations.variables(),
                    declarations.functions().stream()
                            .map(function -> function.with(of(function.body())))
                            .toList());
        }

        Template of(Template template) {
            return template.with(
                    of(template.locals()),
                    template.locations().stream()
                            .map(location -> new Template.Location(
                                    location.initial(), location.kind(), terms.apply(location.invariant())))
                            .toList(),
                    template.edges().stream()
                            .map(edge -> edge.with(terms.apply(edge.guard()), of(edge.sync()), of(edge.updates())))
                            .toList());
        }

        Template.Sync of(Template.Sync sync) {
            return sync instanceof Template.OnChannel on
                    ? new Template.OnChannel(terms.apply(on.channel()), on.sends())
                    : sync;
        }
    }
}
