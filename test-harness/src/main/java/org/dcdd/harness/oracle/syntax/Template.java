package org.dcdd.harness.oracle.syntax;

import java.util.List;

/**
 * The oracle's syntax tree of one automaton. In the text of the model, location 3 is called {@code l3}.
 *
 * @param arguments the arguments of the template's one process; without any, there is a process for each value of the
 *     one parameter
 */
public record Template(
        String name,
        List<Variable> parameters,
        List<Term> arguments,
        Declarations locals,
        List<Location> locations,
        List<Edge> edges,
        int priority) {
    /** How a location restricts time and actions. The region graph does not know branchpoints. */
    public enum Kind {
        PLAIN,
        URGENT,
        COMMITTED,
        BRANCHPOINT
    }

    /** A location. */
    public record Location(boolean initial, Kind kind, Term invariant) {}

    /** An edge. In UPPAAL's language, each update must be a {@link Statement.Run}. */
    public record Edge(int from, int to, List<Variable> select, Term guard, Sync sync, List<Statement> updates) {
        public Edge with(Term newGuard, Sync newSync, List<Statement> newUpdates) {
            return new Edge(from, to, select, newGuard, newSync, newUpdates);
        }
    }

    /** An edge's synchronisation. */
    public sealed interface Sync {}

    /** No synchronisation. */
    public record NoSync() implements Sync {}

    /** An event of TChecker's language, which the synchronisation vectors refer to. */
    public record Event(int number) implements Sync {}

    /** A send or a receive on a channel of UPPAAL's language. */
    public record OnChannel(Term channel, boolean sends) implements Sync {}

    public boolean hasFreeParameter() {
        return arguments.isEmpty() && !parameters.isEmpty();
    }

    public Template with(Declarations newLocals, List<Location> newLocations, List<Edge> newEdges) {
        return new Template(name, parameters, arguments, newLocals, newLocations, newEdges, priority);
    }

    public Template with(List<Edge> newEdges) {
        return with(locals, locations, newEdges);
    }
}
