package org.dcdd.model.uppaal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.model.Automaton;
import org.dcdd.model.Network;
import org.dcdd.model.StoredQuery;
import org.dcdd.model.grammar.UppaalParser;
import org.dcdd.model.resolve.DeclarationResolver;
import org.dcdd.model.resolve.Model;
import org.dcdd.model.resolve.NetworkBuilder;
import org.dcdd.model.resolve.Scope;
import org.dcdd.model.resolve.Value;
import org.dcdd.model.source.Diagnostics;
import org.dcdd.model.source.LoadingBudget;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.source.Position;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.source.TokenLimit;
import org.dcdd.model.syntax.Declaration;
import org.dcdd.model.syntax.Term;

/** Reads a model in either of UPPAAL's formats, and makes a process of each template on its system line. */
public final class UppaalReader {
    private final Diagnostics diagnostics = new Diagnostics();
    private final Dialect dialect = new Dialect();
    private final NetworkBuilder builder = new NetworkBuilder(diagnostics);
    private final Scope globals = PredeclaredNames.scope().inner();
    private final Scope processNames = globals.inner();
    private final Templates templates = new Templates(builder, dialect);
    private final Map<Integer, Integer> channelPriorities = new HashMap<>();
    private final List<Automaton> processes = new ArrayList<>();
    private int defaultPriority;
    private boolean prioritised;

    private UppaalReader() {}

    /** @throws InputException with the faults found */
    public static Model readText(SourceText source) {
        UppaalReader reader = new UppaalReader();
        new TokenLimit().add(source.whole());
        UppaalTermBuilder terms = new UppaalTermBuilder(source.whole(), reader.dialect, false);
        return reader.model(
                source,
                new DeclarationTreeBuilder(terms)
                        .items(terms.parse(UppaalParser::wholeModel).item()),
                List.of());
    }

    /** @throws InputException with the faults found */
    public static Model readXml(SourceText source) {
        UppaalReader reader = new UppaalReader();
        XmlElement root = XmlElement.parse(source);
        List<Declaration> declarations = new XmlModelReader(reader.dialect, reader.diagnostics).declarations(root);
        reader.diagnostics.throwIfFaulty();
        return reader.model(source, declarations, XmlModelReader.queries(root));
    }

    private Model model(SourceText source, List<Declaration> declarations, List<StoredQuery> queries) {
        List<Declaration.SystemLine> lines = new ArrayList<>();
        for (Declaration declaration : declarations) {
            if (declaration instanceof Declaration.SystemLine line) {
                lines.add(line);
            } else {
                diagnostics.attempt(() -> declare(declaration));
            }
        }
        if (lines.size() != 1) {
            Position position = lines.isEmpty()
                    ? source.at(source.text().stripTrailing().length())
                    : lines.get(1).position();
            diagnostics.report(position.fault("a model needs exactly one system line, such as 'system P, Q;'"));
        } else {
            List<List<Term.Name>> ranks = lines.get(0).ranks();
            IntStream.range(0, ranks.size())
                    .forEach(rank -> ranks.get(rank).forEach(name -> diagnostics.attempt(() -> run(name, rank))));
        }
        diagnostics.throwIfFaulty();
        Network network =
                builder.build(Network.Language.UPPAAL, processes, List.of(), channelPriorities, defaultPriority);
        return new Model(network, builder, processNames, Map.of(), queries);
    }

    private void declare(Declaration declaration) {
        if (declaration instanceof Declaration.Template template) {
            templates.add(template, globals.soFar());
        } else if (declaration instanceof Declaration.Instance instance) {
            templates.add(instance, globals.soFar());
        } else if (declaration instanceof Declaration.ChannelPriority priority) {
            rankChannels(priority);
        } else {
            new DeclarationResolver(builder, globals, "").declare(declaration);
        }
    }

    /** If the declaration does not place {@code default}, it shares the lowest rank. */
    private void rankChannels(Declaration.ChannelPriority priority) {
        if (prioritised) {
            throw priority.position().fault("channel priorities can be declared only once");
        }
        prioritised = true;
        for (int rank = 0; rank < priority.ranks().size(); rank++) {
            for (Term term : priority.ranks().get(rank)) {
                if (term instanceof Term.Name name && name.text().equals("default")) {
                    defaultPriority = rank;
                    continue;
                }
                for (int channel : new DeclarationResolver(builder, globals, "").channels(term)) {
                    channelPriorities.put(channel, rank);
                }
            }
        }
    }

    private void run(Term.Name name, int rank) {
        if (processNames.own(name.text()) != null) {
            throw name.position().fault("'" + name.text() + "' is on the system line twice");
        }
        Map<List<Integer>, Value.Instance> instances = new HashMap<>();
        List<List<Integer>> combinations = templates.freeArguments(name);
        LoadingBudget budget = builder.budget();
        Map<LoadingLimit, Long> before = new EnumMap<>(LoadingLimit.class);
        Stream.of(LoadingLimit.LOCATIONS, LoadingLimit.EDGES, LoadingLimit.TERMS)
                .forEach(limit -> before.put(limit, budget.spent(limit)));
        for (List<Integer> arguments : combinations) {
            String processName = arguments.isEmpty() ? name.text() : Value.Processes.nameOf(name.text(), arguments);
            builder.countName(processName, name.position());
            AutomatonBuilder process =
                    new AutomatonBuilder(builder, templates.bind(name, arguments, processName), processName);
            processes.add(process.automaton(rank));
            instances.put(arguments, process.forQueries(processes.size() - 1));
            if (instances.size() == 1) {
                // The first process stands for the others, so that too many are refused before they fill the memory.
                before.forEach((limit, spent) -> budget.requireRoom(
                        limit, (budget.spent(limit) - spent) * (combinations.size() - 1), name.position()));
            }
        }
        Value.Instance single = instances.get(List.<Integer>of());
        processNames.define(name.text(), single != null ? single : new Value.Processes(name.text(), instances));
    }
}
