package org.dcdd.model.uppaal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Operator;
import org.dcdd.model.StateAccess;
import org.dcdd.model.Statement;
import org.dcdd.model.resolve.DeclarationResolver;
import org.dcdd.model.resolve.NetworkBuilder;
import org.dcdd.model.resolve.Scope;
import org.dcdd.model.resolve.TermResolver;
import org.dcdd.model.resolve.Type;
import org.dcdd.model.resolve.Value;
import org.dcdd.model.source.Diagnostics;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.syntax.Declaration;
import org.dcdd.model.syntax.TemplateGraph;
import org.dcdd.model.syntax.Term;
import org.jspecify.annotations.Nullable;

/** Makes one process from a template whose parameters are bound, with an edge for each selection and each branch. */
final class AutomatonBuilder {

    private static final Automaton.Sync ALONE = new Automaton.Sync.Alone();

    private final NetworkBuilder builder;
    private final Diagnostics diagnostics;
    private final Declaration.Template template;
    private final Scope scope;
    private final String name;
    private final Map<String, TemplateGraph.Node> nodes = new HashMap<>();
    private final Map<String, Integer> locationOfId = new HashMap<>();
    private final List<TemplateGraph.Arc> arcs;
    private final Map<String, List<Integer>> arcsOfSource;
    private final List<Automaton.Location> locations = new ArrayList<>();
    private final List<Automaton.Edge> edges = new ArrayList<>();

    /**
     * The labels of the arcs followed so far, which through branchpoints make one edge.
     *
     * @param terms how many they have, all of which each branch repeats
     */
    private record Labels(
            Condition guard,
            Automaton.Sync sync,
            List<Statement> updates,
            String selection,
            List<Integer> arcs,
            long terms) {}

    AutomatonBuilder(NetworkBuilder builder, Templates.Bound bound, String name) {
        this.builder = builder;
        this.diagnostics = builder.diagnostics();
        this.template = bound.template();
        this.scope = bound.scope();
        this.name = name;
        this.arcs = template.graph().arcs();
        this.arcsOfSource = IntStream.range(0, arcs.size())
                .boxed()
                .collect(Collectors.groupingBy(arc -> arcs.get(arc).source().text()));
    }

    Automaton automaton(int priority) {
        for (Declaration declaration : template.declarations()) {
            diagnostics.attempt(() -> new DeclarationResolver(builder, scope, name + ".").declare(declaration));
        }
        TemplateGraph graph = template.graph();
        builder.budget().spend(LoadingLimit.LOCATIONS, graph.nodes().size(), template.position());
        builder.budget().spend(LoadingLimit.EDGES, graph.arcs().size(), template.position());
        graph.nodes().forEach(node -> diagnostics.attempt(() -> add(node)));

        IntStream.range(0, arcs.size())
                .forEach(arc -> diagnostics.attempt(() -> {
                    if (!node(arcs.get(arc).source()).branchpoint()) {
                        follow(
                                arcs.get(arc),
                                arc,
                                scope,
                                new Labels(Condition.always(), ALONE, List.of(), "", List.of(), 0));
                    }
                }));
        return new Automaton(
                name,
                List.copyOf(locations),
                List.of(location(graph.initial())),
                List.copyOf(edges),
                priority,
                graph.drawing(template.name().text()));
    }

    /** The process's names as a query sees them: its locations have become tests. */
    Value.Instance forQueries(int process) {
        for (int location = 0; location < locations.size(); location++) {
            scope.define(
                    locations.get(location).name(),
                    new Value.Data(new Expr.AtLocation(process, location), Type.Int.BOOL));
        }
        return new Value.Instance(name, scope);
    }

    private void add(TemplateGraph.Node node) {
        if (nodes.putIfAbsent(node.id().text(), node) != null) {
            throw node.id().position().fault("'" + node.id().text() + "' is already declared");
        }
        if (!node.branchpoint()) {
            Term invariant = node.invariant();
            locationOfId.put(node.id().text(), locations.size());
            locations.add(new Automaton.Location(
                    node.name().text(),
                    condition(invariant, TermResolver.forInvariant(builder, scope)),
                    node.urgency(),
                    node.id().position()));
            scope.declare(node.name(), new Value.Unusable("a location"));
        }
    }

    private Condition condition(@Nullable Term term, TermResolver resolver) {
        return term == null
                ? Condition.always()
                : diagnostics.attempt(() -> resolver.condition(term), Condition.always());
    }

    private TemplateGraph.Node node(Term.Name id) {
        TemplateGraph.Node node = nodes.get(id.text());
        if (node == null) {
            throw id.position().fault(diagnostics.suggestions().unknown("location", id.text(), nodes::keySet));
        }
        return node;
    }

    private int location(Term.Name id) {
        if (node(id).branchpoint()) {
            throw id.position().fault("a location is needed here, not a branchpoint");
        }
        return requireNonNull(locationOfId.get(id.text()));
    }

    /** A scope for each combination of selected values, under its description. */
    private Map<String, Scope> selections(TemplateGraph.Arc arc, String earlier, Scope around) {
        LoadingLimit.SELECTED_NAMES.check(arc.selects().size(), arc.position());
        Map<String, Scope> selections = Map.of(earlier, around);
        for (Term.Binding binding : arc.selects()) {
            Map<String, Scope> longer = new LinkedHashMap<>();
            selections.forEach((description, outer) -> {
                Type.Int domain =
                        TermResolver.forPure(builder, outer, "a selection").domain(binding);
                LoadingLimit.SELECTIONS.check(
                        longer.size() + domain.range().size(), binding.name().position());
                domain.range().values().forEach(value -> {
                    Scope inner = outer.inner();
                    inner.declare(binding.name(), new Value.Data(new Expr.Constant(value), domain));
                    String chosen = description + (description.isEmpty() ? "" : ", ")
                            + binding.name().text() + " = " + value;
                    builder.countTerms(1, arc.position());
                    builder.countName(chosen, arc.position());
                    longer.put(chosen, inner);
                });
            });
            selections = longer;
        }
        return selections;
    }

    private void follow(TemplateGraph.Arc first, int index, Scope around, Labels before) {
        TemplateGraph.Arc arc = arcs.get(index);
        if (before.arcs().size() > nodes.size() - locations.size()) {
            throw arc.position().fault("branchpoints must not form a cycle");
        }
        LoadingLimit.BRANCHPOINT_CHAIN.check(before.arcs().size(), first.position());
        Map<String, Scope> selections = selections(arc, before.selection(), around);
        // Each arc of the template has been counted once already.
        builder.budget()
                .spend(LoadingLimit.EDGES, selections.size() - (before.arcs().isEmpty() ? 1L : 0L), arc.position());
        selections.forEach((selection, inner) -> {
            Labels labels = extended(before, index, selection, inner);
            if (node(arc.target()).branchpoint()) {
                arcsOfSource
                        .getOrDefault(arc.target().text(), List.of())
                        .forEach(branch -> follow(first, branch, inner, labels));
            } else if (!labels.guard().equals(new Condition.Test(Expr.FALSE))) {
                edges.add(new Automaton.Edge(
                        location(first.source()),
                        location(arc.target()),
                        labels.guard(),
                        labels.sync(),
                        new Statement.Block(labels.updates()),
                        selection,
                        labels.arcs(),
                        first.position()));
            }
        });
    }

    private Labels extended(Labels before, int index, String selection, Scope inner) {
        TemplateGraph.Arc arc = arcs.get(index);
        long termsBefore = builder.termsSoFar();
        builder.countTerms(before.terms(), arc.position());
        Condition guard = condition(arc.guard(), TermResolver.forGuard(builder, inner));
        Automaton.Sync sync = diagnostics.attempt(() -> sync(arc, guard, inner), ALONE);
        if (!sync.equals(ALONE) && !before.sync().equals(ALONE)) {
            throw arc.position()
                    .fault("the edges into and out of a branchpoint are one step, so only one of them can synchronise");
        }
        if (!before.updates().isEmpty() && dependsOn(before.updates(), guard, sync)) {
            throw arc.position()
                    .fault(
                            "it is not defined whether this edge out of a branchpoint sees the updates of the edge into it");
        }
        Stream<Statement> updates =
                arc.updates().stream().map(term -> diagnostics.attempt(() -> update(term, inner), Statement.NOTHING));
        List<Statement> allUpdates =
                Stream.concat(before.updates().stream(), updates).toList();
        return new Labels(
                Condition.all(List.of(before.guard(), guard)),
                sync.equals(ALONE) ? before.sync() : sync,
                allUpdates,
                selection,
                Stream.concat(before.arcs().stream(), Stream.of(index)).toList(),
                builder.termsSoFar() - termsBefore);
    }

    private static boolean dependsOn(List<Statement> updates, Condition guard, Automaton.Sync sync) {
        StateAccess labels = new StateAccess().with(guard);
        if (sync instanceof Automaton.Sync.OnChannel on) {
            labels.with(on.channel().located());
        }
        return new StateAccess().with(new Statement.Block(updates)).mayChangeWhatIsUsedBy(labels);
    }

    private Automaton.Sync sync(TemplateGraph.Arc arc, Condition guard, Scope inner) {
        TemplateGraph.Sync sync = arc.sync();
        if (sync == null) {
            return ALONE;
        }
        Value.Stored channel =
                TermResolver.forPure(builder, inner, "a channel expression").channel(sync.channel(), false);
        Lvalue place = channel.place(Type.Space.CHANNELS);
        if (place.origin() != null) {
            throw sync.channel().position().fault("a channel must be named directly, or by an index");
        }
        if (channel.type() instanceof Type.Chan type && type.urgent() && (sync.sends() || !type.broadcast())) {
            for (Condition.ClockBound atom : guard.leaves(Condition.ClockBound.class)) {
                diagnostics.warn(
                        atom.position(),
                        "a clock guard on an urgent channel has no defined meaning; a search that meets it gives no verdict");
            }
        }
        return new Automaton.Sync.OnChannel(place, sync.sends());
    }

    private Statement update(Term term, Scope inner) {
        if (term instanceof Term.Binary binary && binary.operator() == Operator.EQUAL) {
            diagnostics.warn(term.position(), "this update compares and changes nothing; an assignment is written '='");
        }
        return TermResolver.forUpdate(builder, inner).statement(term);
    }
}
