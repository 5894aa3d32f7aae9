package org.dcdd.model.uppaal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.StateAccess;
import org.dcdd.model.Statement;
import org.dcdd.model.resolve.DeclarationResolver;
import org.dcdd.model.resolve.LabelResolver;
import org.dcdd.model.resolve.Scope;
import org.dcdd.model.resolve.TermResolver;
import org.dcdd.model.resolve.TypeCheckContext;
import org.dcdd.model.resolve.Value;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.source.Position;
import org.dcdd.model.syntax.Declaration;
import org.dcdd.model.syntax.TemplateGraph;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.Type;
import org.dcdd.model.typed.TypedProcess;
import org.jspecify.annotations.Nullable;

/** Checks one instance of a template whose parameters are bound, with an edge for each selection. */
final class ProcessChecker {
    private static final Automaton.Sync ALONE = new Automaton.Sync.Alone();

    private final TypeCheckContext context;
    private final Declaration.Template template;
    private final DeclarationResolver names;
    private final Scope scope;
    private final String name;
    private final Map<String, TemplateGraph.Node> nodes = new HashMap<>();
    /** The index of each node among the locations, or among the branchpoints. */
    private final Map<String, Integer> indexOfId = new HashMap<>();

    private final List<TemplateGraph.Arc> arcs;
    private final Map<String, List<Integer>> arcsOfSource;
    private final List<TypedProcess.Location> locations = new ArrayList<>();
    private final List<TypedProcess.Branchpoint> branchpoints = new ArrayList<>();

    /**
     * The edges from a location to a branchpoint, which form one step with each edge out of it.
     *
     * @param terms the size of their labels, which flattening repeats for each branch
     */
    private record Prefix(
            Position start, int length, String selection, boolean synchronises, List<Statement> updates, long terms) {}

    ProcessChecker(TypeCheckContext context, Templates.Bound bound, String name) {
        this.context = context;
        this.template = bound.template();
        this.names = bound.names();
        this.scope = names.scope();
        this.name = name;
        this.arcs = template.graph().arcs();
        this.arcsOfSource = IntStream.range(0, arcs.size())
                .boxed()
                .collect(Collectors.groupingBy(arc -> arcs.get(arc).source().text()));
    }

    TypedProcess check(int priority) {
        template.declarations().forEach(declaration -> context.attempt(() -> names.declare(declaration)));
        TemplateGraph graph = template.graph();
        context.budget().spend(LoadingLimit.LOCATIONS, graph.nodes().size(), template.position());
        context.budget().spend(LoadingLimit.EDGES, arcs.size(), template.position());
        graph.nodes().forEach(node -> context.attempt(() -> add(node)));
        List<TypedProcess.Edge> edges = new ArrayList<>();
        IntStream.range(0, arcs.size())
                .forEach(arc -> context.attempt(() -> {
                    if (!node(arcs.get(arc).source()).branchpoint()) {
                        addEdges(arc, scope, new Prefix(arcs.get(arc).position(), 0, "", false, List.of(), 0), edges);
                    }
                }));
        if (node(graph.initial()).branchpoint()) {
            throw graph.initial().fault("a location is needed here, not a branchpoint");
        }
        return new TypedProcess(
                name,
                template.position(),
                List.copyOf(names.symbols()),
                List.copyOf(locations),
                List.copyOf(branchpoints),
                List.of(numberOf(graph.initial())),
                List.copyOf(edges),
                priority,
                graph.drawing(template.name().text()));
    }

    /** The process's scope for queries, in which each location's name tests whether the process is there. */
    Value.Instance forQueries(int process) {
        for (int location = 0; location < locations.size(); location++) {
            Value test = new Value.Data(new Expr.AtLocation(process, location), Type.Int.BOOL);
            scope.define(locations.get(location).name(), test);
        }
        return new Value.Instance(name, scope);
    }

    private void add(TemplateGraph.Node node) {
        if (nodes.putIfAbsent(node.id().text(), node) != null) {
            throw node.id().fault("'" + node.id().text() + "' is already declared");
        }
        indexOfId.put(node.id().text(), node.branchpoint() ? branchpoints.size() : locations.size());
        if (node.branchpoint()) {
            branchpoints.add(
                    new TypedProcess.Branchpoint(node.name().text(), node.id().position()));
            return;
        }
        LabelResolver labels = new LabelResolver(context, scope);
        LabelResolver.Invariant invariant = label(node.invariant(), labels::invariant, LabelResolver.Invariant.NONE);
        locations.add(new TypedProcess.Location(
                node.name().text(),
                node.id().position(),
                node.urgency(),
                invariant.condition(),
                invariant.clockRates(),
                labels.stochastic(node.exponentialRate(), "an exponential rate")));
        scope.declare(node.name(), new Value.Unusable("a location"));
    }

    /** The fallback stands for a label that is absent or faulty. */
    private <S, T> T label(@Nullable S syntax, Function<S, T> check, T fallback) {
        return syntax == null ? fallback : context.attempt(() -> check.apply(syntax), fallback);
    }

    private TemplateGraph.Node node(Term.Name id) {
        TemplateGraph.Node node = nodes.get(id.text());
        if (node == null) {
            throw id.fault(context.suggestions().unknown("location", id.text(), nodes::keySet));
        }
        return node;
    }

    private int numberOf(Term.Name id) {
        return (node(id).branchpoint() ? locations.size() : 0) + requireNonNull(indexOfId.get(id.text()));
    }

    /** A scope for each combination of selected values, keyed by its text, such as "i = 0, j = 1". */
    private Map<String, Scope> selections(TemplateGraph.Arc arc, String earlier, Scope around) {
        LoadingLimit.SELECTED_NAMES.check(arc.selects().size(), arc.position());
        Map<String, Scope> selections = Map.of(earlier, around);
        for (Term.Binding binding : arc.selects()) {
            Map<String, Scope> longer = new LinkedHashMap<>();
            selections.forEach((description, outer) -> {
                Type.Int domain =
                        TermResolver.forPure(context, outer, "a selection").domain(binding);
                LoadingLimit.SELECTIONS.check(
                        longer.size() + domain.range().size(), binding.name().position());
                domain.range().values().forEach(value -> {
                    Scope inner = outer.inner();
                    inner.declare(binding.name(), new Value.Data(new Expr.Constant(value), domain));
                    String chosen = description + (description.isEmpty() ? "" : ", ")
                            + binding.name().text() + " = " + value;
                    context.countTerms(1, arc.position());
                    context.countName(chosen, arc.position());
                    longer.put(chosen, inner);
                });
            });
            selections = longer;
        }
        return selections;
    }

    private void addEdges(int index, Scope around, Prefix before, List<TypedProcess.Edge> edges) {
        TemplateGraph.Arc arc = arcs.get(index);
        if (before.length() > branchpoints.size()) {
            throw arc.position().fault("branchpoints must not form a cycle");
        }
        LoadingLimit.BRANCHPOINT_CHAIN.check(before.length(), before.start());
        Map<String, Scope> selections = selections(arc, before.selection(), around);
        // Each arc of the template has been counted once already.
        context.budget()
                .spend(LoadingLimit.EDGES, selections.size() - (before.length() == 0 ? 1L : 0L), arc.position());
        selections.forEach((selection, inner) -> edges.add(edge(index, selection, inner, before)));
    }

    private TypedProcess.Edge edge(int index, String selection, Scope inner, Prefix before) {
        TemplateGraph.Arc arc = arcs.get(index);
        long termsBefore = context.termsSoFar();
        context.countTerms(before.terms(), arc.position());
        Condition guard =
                label(arc.guard(), TermResolver.forPure(context, inner, "a guard")::condition, Condition.always());
        Automaton.Sync sync = label(arc.sync(), written -> sync(written, guard, inner), ALONE);
        boolean synchronises = sync instanceof Automaton.Sync.OnChannel;
        if (synchronises && before.synchronises()) {
            throw arc.position()
                    .fault("the edges into and out of a branchpoint are one step, so only one of them can synchronise");
        }
        if (!before.updates().isEmpty() && dependsOn(before.updates(), guard, sync)) {
            context.standIns().assumeDependent();
            throw arc.position()
                    .fault(
                            "it is not defined whether this edge out of a branchpoint sees the updates of the edge into it");
        }
        LabelResolver labels = new LabelResolver(context, inner);
        List<TypedProcess.Update> updates = arc.updates().stream()
                .map(term -> label(term, labels::update, new TypedProcess.Update(Statement.NOTHING, null)))
                .toList();
        List<TypedProcess.Edge> branches = new ArrayList<>();
        if (node(arc.target()).branchpoint()) {
            List<Statement> soFar = new ArrayList<>(before.updates());
            updates.forEach(update -> soFar.add(update.exact()));
            long terms = context.termsSoFar() - termsBefore;
            boolean synchronised = synchronises || before.synchronises();
            Prefix prefix = new Prefix(before.start(), before.length() + 1, selection, synchronised, soFar, terms);
            arcsOfSource
                    .getOrDefault(arc.target().text(), List.of())
                    .forEach(branch -> addEdges(branch, inner, prefix, branches));
        }
        return new TypedProcess.Edge(
                arc.position(),
                index,
                numberOf(arc.source()),
                numberOf(arc.target()),
                selection,
                guard,
                sync,
                updates,
                labels.stochastic(arc.weight(), "a branch weight"),
                List.copyOf(branches));
    }

    private static boolean dependsOn(List<Statement> updates, Condition guard, Automaton.Sync sync) {
        StateAccess labels = new StateAccess().with(guard);
        if (sync instanceof Automaton.Sync.OnChannel on) {
            labels.with(on.channel().addressCode());
        }
        return new StateAccess().with(new Statement.Block(updates)).mayChangeWhatIsUsedBy(labels);
    }

    private Automaton.Sync sync(TemplateGraph.Sync sync, Condition guard, Scope inner) {
        Value.Stored channel =
                TermResolver.forPure(context, inner, "a channel expression").channel(sync.channel(), false);
        Lvalue lvalue = channel.lvalue(Type.Space.CHANNELS);
        if (lvalue.origin() != null) {
            throw sync.channel().fault("a channel must be named directly, or by an index");
        }
        if (channel.type() instanceof Type.Chan type && type.urgent() && (sync.sends() || !type.broadcast())) {
            for (Condition.ClockBound atom : guard.leaves(Condition.ClockBound.class)) {
                context.warn(
                        atom.position(),
                        "a clock guard on an urgent channel has no defined meaning; a search that meets it gives no verdict");
            }
        }
        return new Automaton.Sync.OnChannel(lvalue, sync.sends());
    }
}
