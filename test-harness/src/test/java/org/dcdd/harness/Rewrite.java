package org.dcdd.harness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.harness.oracle.syntax.Declarations;
import org.dcdd.harness.oracle.syntax.Function;
import org.dcdd.harness.oracle.syntax.Net;
import org.dcdd.harness.oracle.syntax.Statement;
import org.dcdd.harness.oracle.syntax.Template;
import org.dcdd.harness.oracle.syntax.Term;
import org.dcdd.harness.oracle.syntax.Type;
import org.dcdd.harness.oracle.syntax.Variable;

/** Ways to write a random network differently without changing its behaviour. */
enum Rewrite {
    /** Each edge's updates become the body of a function. */
    UPDATES_IN_FUNCTIONS(net -> net.mapTemplates(Rewrite::updatesInFunctions)),
    /** An edge with a select becomes one edge for each value. */
    SELECT_UNROLLED(net -> net.mapTemplates(template ->
            template.with(template.edges().stream().flatMap(Rewrite::unrolled).toList()))),
    /** Each edge passes a branchpoint after its first update. */
    BRANCHPOINTS(net -> net.mapTemplates(Rewrite::withBranchpoints)),
    /** {@code a < b} becomes {@code b > a}. */
    COMPARISONS_MIRRORED(net -> net.map(term -> term.mapAll(Rewrite::mirrored), UnaryOperator.identity())),
    /** {@code x} becomes {@code b ? x : x}. */
    VARIABLES_CHOSEN(net -> net.map(term -> term.mapAll(Rewrite::chosen), UnaryOperator.identity())),
    /** {@code v &= 1} becomes {@code unused[0 * (v &= 1)] = 0.5}. */
    EFFECTS_INSIDE_DOUBLES(Rewrite::effectsInsideDoubles),
    /** The edges stand in the opposite order, and there is a clock that nothing reads. */
    EDGES_REVERSED(net -> net.withTimer().mapTemplates(template -> {
        List<Template.Edge> edges = new ArrayList<>(template.edges());
        Collections.reverse(edges);
        return template.with(edges);
    }));

    private final UnaryOperator<Net> change;

    Rewrite(UnaryOperator<Net> change) {
        this.change = change;
    }

    Net of(Net net) {
        return change.apply(net);
    }

    private static Template updatesInFunctions(Template template) {
        List<Function> functions = new ArrayList<>(template.locals().functions());
        List<Template.Edge> edges = new ArrayList<>();
        for (Template.Edge edge : template.edges()) {
            String name = "update" + edges.size();
            functions.add(new Function(name, Type.Basic.VOID, edge.select(), edge.updates()));
            Term call = new Term.Call(
                    name, edge.select().stream().map(Variable::term).toList());
            edges.add(edge.with(edge.guard(), edge.sync(), List.of(new Statement.Run(call))));
        }
        return template.with(new Declarations(template.locals().variables(), functions), template.locations(), edges);
    }

    private static Stream<Template.Edge> unrolled(Template.Edge edge) {
        if (edge.select().isEmpty()) {
            return Stream.of(edge);
        }
        Variable selected = edge.select().get(0);
        Type.Int range = (Type.Int) selected.type();
        return IntStream.rangeClosed(range.min(), range.max())
                .mapToObj(value -> {
                    UnaryOperator<Term> filledIn =
                            term -> term.mapAll(part -> part.equals(selected.term()) ? Term.of(value) : part);
                    return new Template.Edge(
                            edge.from(),
                            edge.to(),
                            edge.select().subList(1, edge.select().size()),
                            filledIn.apply(edge.guard()),
                            edge.sync() instanceof Template.OnChannel on
                                    ? new Template.OnChannel(filledIn.apply(on.channel()), on.sends())
                                    : edge.sync(),
                            edge.updates().stream()
                                    .map(update -> update.map(filledIn, UnaryOperator.identity()))
                                    .toList());
                })
                .flatMap(Rewrite::unrolled);
    }

    private static Template withBranchpoints(Template template) {
        List<Template.Location> locations = new ArrayList<>(template.locations());
        List<Template.Edge> edges = new ArrayList<>();
        for (Template.Edge edge :
                template.edges().stream().flatMap(Rewrite::unrolled).toList()) {
            List<Statement> updates = edge.updates();
            int split = Math.min(1, updates.size());
            int point = locations.size();
            locations.add(new Template.Location(false, Template.Kind.BRANCHPOINT, Term.Literal.TRUE));
            edges.add(new Template.Edge(
                    edge.from(), point, List.of(), edge.guard(), edge.sync(), updates.subList(0, split)));
            edges.add(new Template.Edge(
                    point,
                    edge.to(),
                    List.of(),
                    Term.Literal.TRUE,
                    new Template.NoSync(),
                    updates.subList(split, updates.size())));
        }
        return template.with(template.locals(), locations, edges);
    }

    private static Term mirrored(Term term) {
        Map<String, String> opposites = Map.of("<", ">", "<=", ">=", "==", "==", ">=", "<=", ">", "<");
        boolean[] hasEffects = {false};
        term.mapAll(part -> {
            hasEffects[0] |= part instanceof Term.Assign || part instanceof Term.Increment || part instanceof Term.Call;
            return part;
        });
        return term instanceof Term.Binary binary && opposites.containsKey(binary.operator()) && !hasEffects[0]
                ? binary.right().op(opposites.get(binary.operator()), binary.left())
                : term;
    }

    private static Term chosen(Term term) {
        return term instanceof Term.Name name
                        && Set.of("x", "y", "z", "v", "a", "pairs", "timers", "ds")
                                .contains(name.text())
                ? new Term.Conditional(new Term.Name("b"), term, term)
                : term;
    }

    private static Net effectsInsideDoubles(Net net) {
        Variable unused = new Variable("unused", new Type.Array(Type.Basic.DOUBLE, 1));
        UnaryOperator<Statement> hide = statement -> statement instanceof Statement.Run run
                        && run.term() instanceof Term.Assign assign
                        && Set.of("%", "&", ">>").contains(assign.operator())
                ? new Statement.Run(
                        Term.assign(new Term.Index(unused.term(), Term.of(0).op("*", assign)), new Term.Real(0.5)))
                : statement;
        return net.with(net.globals().plus(unused), net.templates())
                .map(UnaryOperator.identity(), block -> block.stream().map(hide).toList());
    }
}
