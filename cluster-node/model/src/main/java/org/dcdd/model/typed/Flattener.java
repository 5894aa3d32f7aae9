package org.dcdd.model.typed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Network;
import org.dcdd.model.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Makes the network for exact checking: joins edges across branchpoints, and drops declarations, doubles, rates and
 * weights. It cannot fail, since the checker has reported every fault.
 */
public final class Flattener {
    private final TypedProcess process;
    private final boolean dropsFalseGuards;
    private final List<Automaton.Edge> edges = new ArrayList<>();

    private Flattener(TypedProcess process, Network.Language language) {
        this.process = process;
        // In TChecker, an edge takes part in a weak synchronisation even if its guard is false.
        this.dropsFalseGuards = language == Network.Language.UPPAAL;
    }

    public static Network flatten(TypedModel model) {
        TypedModel.Storage storage = model.storage();
        return new Network(
                model.language(),
                model.processes().stream()
                        .map(process -> new Flattener(process, model.language()).automaton())
                        .toList(),
                storage.cells(),
                storage.clocks(),
                storage.initialClocks(),
                storage.channels(),
                model.rules(),
                model.defaultPriority(),
                storage.scratch(),
                storage.scalarSets(),
                false);
    }

    private Automaton automaton() {
        List<Automaton.Location> locations = process.locations().stream()
                .map(at -> new Automaton.Location(at.name(), at.invariant(), at.urgency(), at.position()))
                .toList();
        process.edges().forEach(edge -> follow(edge, null));
        List<Automaton.Edge> all = List.copyOf(edges);
        return new Automaton(process.name(), locations, process.initial(), all, process.priority(), process.drawing());
    }

    /** @param before the edges that lead to this one through branchpoints, already joined; null at a location */
    private void follow(TypedProcess.Edge edge, Automaton.@Nullable Edge before) {
        List<Statement> updates = new ArrayList<>(edge.updates().size());
        edge.updates().forEach(update -> updates.add(update.exact()));
        Automaton.Edge own = new Automaton.Edge(
                edge.source(),
                edge.target(),
                edge.guard(),
                edge.sync(),
                new Statement.Block(List.copyOf(updates)),
                edge.selection(),
                List.of(edge.arc()),
                edge.position());
        Automaton.Edge joined = before == null ? own : join(before, own);
        if (edge.target() >= process.locations().size()) {
            edge.branches().forEach(branch -> follow(branch, joined));
        } else if (!dropsFalseGuards
                || !(joined.guard() instanceof Condition.Test test
                        && test.expression().equals(Expr.FALSE))) {
            edges.add(joined);
        }
    }

    private static Automaton.Edge join(Automaton.Edge first, Automaton.Edge second) {
        return new Automaton.Edge(
                first.source(),
                second.target(),
                Condition.all(List.of(first.guard(), second.guard())),
                first.sync() instanceof Automaton.Sync.Alone ? second.sync() : first.sync(),
                new Statement.Block(Stream.of(first, second)
                        .flatMap(edge -> ((Statement.Block) edge.update()).statements().stream())
                        .toList()),
                second.selection(),
                Stream.concat(first.arcs().stream(), second.arcs().stream()).toList(),
                first.position());
    }
}
