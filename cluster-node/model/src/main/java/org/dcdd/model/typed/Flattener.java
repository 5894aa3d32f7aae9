package org.dcdd.model.typed;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Network;
import org.dcdd.model.Statement;

/**
 * Makes the network for exact checking: joins edges across branchpoints, and drops declarations, doubles, rates and
 * weights. It cannot fail, since the checker has reported every fault.
 */
public final class Flattener {
    private final TypedProcess process;
    private final boolean dropsFalseGuards;
    private final List<Automaton.Edge> edges = new ArrayList<>();
    private final List<TypedProcess.Edge> path = new ArrayList<>();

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
        process.edges().forEach(this::follow);
        return new Automaton(
                process.name(),
                locations,
                process.initial(),
                List.copyOf(edges),
                process.priority(),
                process.drawing());
    }

    private void follow(TypedProcess.Edge edge) {
        path.add(edge);
        if (edge.target() < process.locations().size()) {
            addJoinedPath(path.get(0), edge);
        }
        edge.branches().forEach(this::follow);
        path.remove(path.size() - 1);
    }

    private void addJoinedPath(TypedProcess.Edge first, TypedProcess.Edge last) {
        Condition guard = Condition.always();
        Automaton.Sync sync = first.sync();
        List<Statement> updates = new ArrayList<>();
        List<Integer> arcs = new ArrayList<>();
        for (TypedProcess.Edge edge : path) {
            guard = Condition.all(List.of(guard, edge.guard()));
            sync = sync instanceof Automaton.Sync.Alone ? edge.sync() : sync;
            edge.updates().forEach(update -> updates.add(update.exact()));
            arcs.add(edge.arc());
        }
        if (!dropsFalseGuards || !guard.equals(new Condition.Test(Expr.FALSE))) {
            edges.add(new Automaton.Edge(
                    first.source(),
                    last.target(),
                    guard,
                    sync,
                    new Statement.Block(List.copyOf(updates)),
                    last.selection(),
                    List.copyOf(arcs),
                    first.position()));
        }
    }
}
