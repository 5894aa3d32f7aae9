package org.dcdd.model.uppaal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Operator;
import org.dcdd.model.Place;
import org.dcdd.model.Statement;
import org.dcdd.model.resolve.Declarations;
import org.dcdd.model.resolve.NetworkBuilder;
import org.dcdd.model.resolve.Resolver;
import org.dcdd.model.resolve.Scope;
import org.dcdd.model.resolve.Type;
import org.dcdd.model.resolve.Value;
import org.dcdd.model.source.Diagnostics;
import org.dcdd.model.source.Spelling;
import org.dcdd.model.syntax.Declaration;
import org.dcdd.model.syntax.Graph;
import org.dcdd.model.syntax.Term;
import org.jspecify.annotations.Nullable;

/** Makes one process from a template whose parameters are bound, with an edge for each selection and each branch. */
final class AutomatonBuilder {
    private static final int MAX_SELECTIONS = 100_000;

    private final NetworkBuilder builder;
    private final Diagnostics diagnostics;
    private final Declaration.Template template;
    private final Scope scope;
    private final String name;
    private final Map<String, Graph.Node> nodes = new HashMap<>();
    private final Map<String, Integer> locationOfId = new HashMap<>();
    private final List<Automaton.Location> locations = new ArrayList<>();

    /** One way to follow an arc, and any after it through branchpoints, to a location. */
    private record Outcome(int target, List<Statement> updates) {}

    AutomatonBuilder(NetworkBuilder builder, Templates.Bound bound, String name) {
        this.builder = builder;
        this.diagnostics = builder.diagnostics();
        this.template = bound.template();
        this.scope = bound.scope();
        this.name = name;
    }

    Automaton automaton(int priority) {
        for (Declaration declaration : template.declarations()) {
            diagnostics.attempt(() -> new Declarations(builder, scope, name + ".").declare(declaration));
        }
        Graph graph = template.graph();
        graph.nodes().forEach(node -> diagnostics.attempt(() -> add(node)));
        List<Automaton.Edge> edges = new ArrayList<>();
        for (Graph.Arc arc : graph.arcs()) {
            diagnostics.attempt(() -> {
                if (!node(arc.source()).branchpoint()) {
                    selections(arc).forEach((selection, inner) -> addEdges(arc, selection, inner, edges));
                }
            });
        }
        return new Automaton(
                name, List.copyOf(locations), List.of(location(graph.initial())), List.copyOf(edges), priority);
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

    private void add(Graph.Node node) {
        if (nodes.putIfAbsent(node.id().text(), node) != null) {
            throw node.id().position().fault("'" + node.id().text() + "' is already declared");
        }
        if (!node.branchpoint()) {
            Term invariant = node.invariant();
            locationOfId.put(node.id().text(), locations.size());
            locations.add(new Automaton.Location(
                    node.name().text(),
                    condition(invariant, Resolver.forInvariant(builder, scope)),
                    node.urgency(),
                    node.id().position()));
            scope.declare(node.name(), new Value.Unusable("a location"));
        }
    }

    private Condition condition(@Nullable Term term, Resolver resolver) {
        return term == null
                ? Condition.always()
                : diagnostics.attempt(() -> resolver.condition(term), Condition.always());
    }

    private Graph.Node node(Term.Name id) {
        Graph.Node node = nodes.get(id.text());
        if (node == null) {
            throw id.position().fault(Spelling.unknown("location", id.text(), nodes.keySet()));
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
    private Map<String, Scope> selections(Graph.Arc arc) {
        Map<String, Scope> selections = Map.of("", scope);
        for (Term.Binding binding : arc.selects()) {
            Map<String, Scope> longer = new LinkedHashMap<>();
            selections.forEach((description, outer) -> {
                Type.Int domain =
                        Resolver.forPure(builder, outer, "a selection").domain(binding);
                if (longer.size() + domain.range().size() > MAX_SELECTIONS) {
                    throw binding.name()
                            .position()
                            .fault("this edge has more selections than the limit of " + MAX_SELECTIONS);
                }
                domain.range().values().forEach(value -> {
                    Scope inner = outer.inner();
                    inner.declare(binding.name(), new Value.Data(new Expr.Constant(value), domain));
                    longer.put(
                            description + (description.isEmpty() ? "" : ", ")
                                    + binding.name().text() + " = " + value,
                            inner);
                });
            });
            selections = longer;
        }
        return selections;
    }

    private void addEdges(Graph.Arc arc, String selection, Scope inner, List<Automaton.Edge> edges) {
        Condition guard = condition(arc.guard(), Resolver.forGuard(builder, inner));
        Automaton.Sync sync = diagnostics.attempt(() -> sync(arc, guard, inner), new Automaton.Sync.Alone());
        for (Outcome outcome : outcomes(arc, inner, 0)) {
            if (!guard.equals(new Condition.Test(Expr.FALSE))) {
                edges.add(new Automaton.Edge(
                        location(arc.source()),
                        outcome.target(),
                        guard,
                        sync,
                        new Statement.Block(outcome.updates()),
                        selection,
                        arc.position()));
            }
        }
    }

    private Automaton.Sync sync(Graph.Arc arc, Condition guard, Scope inner) {
        Graph.Sync sync = arc.sync();
        if (sync == null) {
            return new Automaton.Sync.Alone();
        }
        Value.Stored channel =
                Resolver.forPure(builder, inner, "a channel expression").channel(sync.channel(), false);
        Place place = channel.place(Type.Space.CHANNELS);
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

    private List<Outcome> outcomes(Graph.Arc arc, Scope inner, int branchpointsPassed) {
        List<Statement> updates = arc.updates().stream()
                .map(term -> diagnostics.attempt(() -> update(term, inner), Statement.NOTHING))
                .toList();
        if (!node(arc.target()).branchpoint()) {
            return List.of(new Outcome(location(arc.target()), updates));
        }
        if (branchpointsPassed > nodes.size() - locations.size()) {
            throw arc.position().fault("branchpoints must not form a cycle");
        }
        List<Outcome> outcomes = new ArrayList<>();
        for (Graph.Arc branch : template.graph().arcs()) {
            if (!branch.source().text().equals(arc.target().text())) {
                continue;
            }
            if (branch.guard() != null || branch.sync() != null) {
                throw branch.position()
                        .fault("an edge that leaves a branchpoint cannot have a guard or a synchronisation");
            }
            for (Scope selected : selections(branch).values()) {
                for (Outcome rest : outcomes(branch, selected, branchpointsPassed + 1)) {
                    outcomes.add(new Outcome(
                            rest.target(),
                            Stream.concat(updates.stream(), rest.updates().stream())
                                    .toList()));
                }
            }
        }
        return outcomes;
    }

    private Statement update(Term term, Scope inner) {
        if (term instanceof Term.Binary binary && binary.operator() == Operator.EQUAL) {
            diagnostics.warn(term.position(), "this update compares and changes nothing; an assignment is written '='");
        }
        return new Statement.Run(Resolver.forUpdate(builder, inner).effect(term));
    }
}
