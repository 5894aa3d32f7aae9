package org.dcdd.checker.event;

import java.util.stream.Stream;
import org.dcdd.checker.analysis.Abstraction;
import org.dcdd.checker.graph.NoVerdict;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Network;
import org.dcdd.model.Place;
import org.dcdd.model.Query;

/**
 * Tells where saturation is exact. Time passes in whole ticks there. If every clock constraint is closed, each run can be
 * rounded to one that has whole delays and satisfies the same constraints (digitisation). That
 * fails wherever a constraint is strict, or matters by being false.
 */
public final class Suitability {
    /** A clock takes as many values as its largest constant, and their combinations multiply. */
    public static final int MOST_CLOCK_CONSTANT = 1000;

    private Suitability() {}

    static NoVerdict declined(String because) {
        return NoVerdict.unsupported("saturation cannot answer this exactly, because " + because
                + "; the default engine, --engine zones, can");
    }

    /** @throws NoVerdict unless integer time is exact for the network */
    public static void require(Network network) {
        for (Automaton process : network.processes()) {
            for (Automaton.Location location : process.locations()) {
                requireClosed(location.invariant(), "");
                location.invariant().leaves(Condition.Rate.class).forEach(rate -> {
                    throw declined("a clock has a rate at " + rate.position());
                });
            }
        }
        boolean prioritised = network.hasPriorities();
        network.processes().stream()
                .flatMap(process -> process.edges().stream())
                .forEach(edge -> {
                    requireClosed(edge.guard(), "");
                    if (hasClocks(edge.guard())) {
                        requireClocksAllowed(edge, network, prioritised);
                    }
                });
    }

    private static void requireClocksAllowed(Automaton.Edge edge, Network network, boolean prioritised) {
        String lead = "the edge at " + edge.position() + " has a clock guard, and ";
        if (prioritised) {
            throw declined(lead + "the model has priorities");
        }
        if (edge.sync() instanceof Automaton.Sync.OnChannel sync) {
            Network.Channel channel = network.channels().get(sync.channel().base());
            if (channel.urgent() || (channel.broadcast() && !sync.sends())) {
                throw declined(lead + (channel.urgent() ? "its channel is urgent" : "receives a broadcast"));
            }
        }
    }

    /** @throws NoVerdict unless it is a query that saturation answers for the network */
    public static void require(Query query, Network network) {
        if (query.property() instanceof Query.Persist || query.property() instanceof Query.LeadsTo) {
            throw declined("it is a liveness query");
        }
        if (asksForClockValues(query)) {
            throw declined("it asks for the values of a clock");
        }
        boolean negated = query.property() instanceof Query.Reach reach && reach.negated();
        for (Condition condition : query.conditions()) {
            requireClosed(condition, negated ? " in a counterexample" : "");
            if (condition.mentionsDeadlock() && isTimed(network)) {
                throw declined("it asks about deadlock in a timed model");
            }
        }
    }

    /** @throws NoVerdict unless the clocks fit in levels */
    public static void require(Abstraction abstraction) {
        if (abstraction.largestConstant() > MOST_CLOCK_CONSTANT) {
            throw declined("a clock may be compared with " + abstraction.largestConstant() + ", above its limit of "
                    + MOST_CLOCK_CONSTANT);
        }
        if (abstraction.inexactness().isPresent()) {
            throw declined("clocks are compared with each other, and one is copied with an offset");
        }
    }

    private static void requireClosed(Condition condition, String where) {
        for (Condition.ClockBound atom : condition.leaves(Condition.ClockBound.class)) {
            if (atom.strict()) {
                throw declined("the clock comparison at " + atom.position() + " is strict" + where);
            }
        }
    }

    static boolean asksForClockValues(Query query) {
        return query.property() instanceof Query.Measure measure
                && !measure.subjects().stream()
                        .allMatch(subject -> subject.clock().equals(Place.ZERO_CLOCK));
    }

    static boolean hasClocks(Condition condition) {
        return !condition.leaves(Condition.ClockBound.class).isEmpty();
    }

    public static boolean isTimed(Network network) {
        return network.processes().stream()
                .flatMap(process -> Stream.concat(
                        process.locations().stream().map(Automaton.Location::invariant),
                        process.edges().stream().map(Automaton.Edge::guard)))
                .anyMatch(Suitability::hasClocks);
    }
}
