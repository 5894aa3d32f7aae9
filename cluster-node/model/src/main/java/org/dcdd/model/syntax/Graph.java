package org.dcdd.model.syntax;

import java.util.List;
import org.dcdd.model.Automaton;
import org.dcdd.model.source.Position;
import org.jspecify.annotations.Nullable;

/** The locations and edges of a template. They refer to each other by ids, which in the text format are the names. */
public record Graph(List<Node> nodes, Term.Name initial, List<Arc> arcs) {
    /** A location or a branchpoint. */
    public record Node(
            Term.Name id, Term.Name name, @Nullable Term invariant, Automaton.Urgency urgency, boolean branchpoint) {}

    /** An edge. */
    public record Arc(
            Position position,
            Term.Name source,
            Term.Name target,
            List<Term.Binding> selects,
            @Nullable Term guard,
            @Nullable Sync sync,
            List<Term> updates) {}

    /** {@code channel!} or {@code channel?}. */
    public record Sync(Term channel, boolean sends) {}
}
