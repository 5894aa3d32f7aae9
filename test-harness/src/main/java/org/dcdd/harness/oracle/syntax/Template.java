package org.dcdd.harness.oracle.syntax;

import java.util.List;

/**
 * An automaton, whose location number {@code n} is called {@code ln}.
 *
 * @param arguments those of its one process; if there are none, it has a process for each value of its one parameter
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

    /** With whom an edge moves. */
    public sealed interface Sync {}

    /** With nobody. */
    public record Alone() implements Sync {}

    /** In TChecker's language: as the rules for an event say. */
    public record Event(int number) implements Sync {}

    /** In UPPAAL's language: with the other end of a channel. */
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
