package org.dcdd.model.uppaal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.model.Network;
import org.dcdd.model.StoredQuery;
import org.dcdd.model.resolve.DeclarationResolver;
import org.dcdd.model.resolve.Model;
import org.dcdd.model.resolve.PlaceholderArguments;
import org.dcdd.model.resolve.Scope;
import org.dcdd.model.resolve.TypeCheckContext;
import org.dcdd.model.resolve.Value;
import org.dcdd.model.source.Diagnostics;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.LoadingBudget;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.source.Position;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.source.TokenLimit;
import org.dcdd.model.syntax.Declaration;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.Symbol;
import org.dcdd.model.typed.Type;
import org.dcdd.model.typed.TypedModel;
import org.dcdd.model.typed.TypedProcess;

/**
 * Reads a model in either of UPPAAL's formats: checks its declarations in order, and instantiates the templates on its
 * system line. Faults are thrown as an {@link InputException}.
 */
public final class UppaalReader {
    private final TypeCheckContext context;
    private final Dialect dialect;
    private final DeclarationResolver globals;
    private final Scope processNames;
    private final Templates templates;
    private final List<TypedProcess> processes = new ArrayList<>();
    private int defaultPriority;
    private boolean prioritised;

    private UppaalReader(Diagnostics diagnostics, PlaceholderArguments standIns, Dialect dialect) {
        this.context = new TypeCheckContext(diagnostics, standIns);
        this.dialect = dialect;
        this.globals = new DeclarationResolver(context, PredeclaredNames.scope().inner(), "", new ArrayList<>());
        this.processNames = globals.scope().inner();
        this.templates = new Templates(context, dialect);
    }

    public static Model readText(SourceText source) {
        Dialect dialect = new Dialect();
        new TokenLimit().add(source.whole());
        UppaalTermBuilder terms = new UppaalTermBuilder(source.whole(), dialect, false);
        return new UppaalReader(new Diagnostics(), new PlaceholderArguments(), dialect)
                .check(source, DeclarationTreeBuilder.parse(terms), List.of());
    }

    public static Model readXml(SourceText source) {
        Dialect dialect = new Dialect();
        Diagnostics diagnostics = new Diagnostics();
        XmlElement root = XmlElement.parse(source);
        List<Declaration> declarations = new XmlModelReader(dialect, diagnostics).declarations(root);
        diagnostics.throwIfFaulty();
        return new UppaalReader(diagnostics, new PlaceholderArguments(), dialect)
                .check(source, declarations, XmlModelReader.queries(root));
    }

    private Model check(SourceText source, List<Declaration> declarations, List<StoredQuery> queries) {
        List<Declaration.SystemLine> lines = declareAll(declarations);
        if (lines.size() != 1) {
            Position position = lines.isEmpty()
                    ? source.at(source.text().stripTrailing().length())
                    : lines.get(1).position();
            context.diagnostics()
                    .report(position.fault("a model needs exactly one system line, such as 'system P, Q;'"));
        } else {
            List<List<Term.Name>> ranks = lines.get(0).ranks();
            IntStream.range(0, ranks.size())
                    .forEach(rank -> ranks.get(rank).forEach(name -> context.attempt(() -> instantiate(name, rank))));
        }
        TypedModel model =
                context.finish(Network.Language.UPPAAL, globals.symbols(), processes, List.of(), defaultPriority);
        warnOfUnusedTemplates(declarations, model.usedNames());
        return new Model(model, context, processNames, Map.of(), queries);
    }

    /** A second reader does this from the start, so that it takes no storage and no budget from the model. */
    private void warnOfUnusedTemplates(List<Declaration> declarations, Set<Position> usedNames) {
        List<Declaration.Template> unused = declarations.stream()
                .filter(declaration ->
                        declaration instanceof Declaration.Template && !usedNames.contains(declaration.position()))
                .map(Declaration.Template.class::cast)
                .toList();
        if (unused.isEmpty()) {
            return;
        }
        PlaceholderArguments standIns = new PlaceholderArguments();
        Diagnostics found = new Diagnostics(standIns::isCertain);
        UppaalReader second = new UppaalReader(found, standIns, dialect);
        try {
            second.declareAll(declarations);
            unused.forEach(template -> second.context.attempt(() -> second.checkUnused(template)));
        } catch (InputException budgetUsedUp) {
            // The faults so far still hold, and the remaining templates stay unchecked.
        }
        context.diagnostics().warnOf(found.faults(), "in a template that no process uses: ");
    }

    private void checkUnused(Declaration.Template template) {
        String name = template.name().text();
        new ProcessChecker(context, templates.bindStandIns(template), name).check(0);
    }

    /** Declares everything but the system lines, which it returns. */
    private List<Declaration.SystemLine> declareAll(List<Declaration> declarations) {
        List<Declaration.SystemLine> lines = new ArrayList<>();
        for (Declaration declaration : declarations) {
            if (declaration instanceof Declaration.SystemLine line) {
                lines.add(line);
            } else {
                context.attempt(() -> declare(declaration));
            }
        }
        return lines;
    }

    private void declare(Declaration declaration) {
        if (declaration instanceof Declaration.Template template) {
            templates.add(template, globals.scope().soFar());
            globals.symbols().add(Symbol.of(template.name(), Symbol.Kind.TEMPLATE, new Type.Nothing()));
        } else if (declaration instanceof Declaration.Instance instance) {
            templates.add(instance, globals.scope().soFar());
            globals.symbols().add(Symbol.of(instance.name(), Symbol.Kind.TEMPLATE, new Type.Nothing()));
        } else if (declaration instanceof Declaration.ChannelPriority priority) {
            rankChannels(priority);
        } else {
            globals.declare(declaration);
        }
    }

    /** Sets the channel priorities. If {@code default} is not listed, it shares the lowest. */
    private void rankChannels(Declaration.ChannelPriority priority) {
        if (prioritised) {
            throw priority.position().fault("channel priorities can be declared only once");
        }
        prioritised = true;
        for (int rank = 0; rank < priority.ranks().size(); rank++) {
            for (Term term : priority.ranks().get(rank)) {
                if (term instanceof Term.Name name && name.text().equals("default")) {
                    defaultPriority = rank;
                } else {
                    globals.setPriority(term, rank);
                }
            }
        }
    }

    private void instantiate(Term.Name name, int rank) {
        if (processNames.own(name.text()) != null) {
            throw name.fault("'" + name.text() + "' is on the system line twice");
        }
        Map<List<Integer>, Value.Instance> instances = new HashMap<>();
        List<List<Integer>> combinations = templates.freeArguments(name);
        LoadingBudget budget = context.budget();
        Map<LoadingLimit, Long> before = new EnumMap<>(LoadingLimit.class);
        Stream.of(LoadingLimit.LOCATIONS, LoadingLimit.EDGES, LoadingLimit.TERMS)
                .forEach(limit -> before.put(limit, budget.spent(limit)));
        for (List<Integer> arguments : combinations) {
            String processName = arguments.isEmpty() ? name.text() : Value.Processes.nameOf(name.text(), arguments);
            context.countName(processName, name.position());
            ProcessChecker process =
                    new ProcessChecker(context, templates.bind(name, arguments, processName), processName);
            processes.add(process.check(rank));
            instances.put(arguments, process.forQueries(processes.size() - 1));
            if (instances.size() == 1) {
                // The others will be as large as the first, so too many are refused before they fill the memory.
                before.forEach((limit, spent) -> budget.requireRoom(
                        limit, (budget.spent(limit) - spent) * (combinations.size() - 1), name.position()));
            }
        }
        Value.Instance single = instances.get(List.<Integer>of());
        processNames.define(name.text(), single != null ? single : new Value.Processes(name.text(), instances));
    }
}
