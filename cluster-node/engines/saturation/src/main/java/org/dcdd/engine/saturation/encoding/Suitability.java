package org.dcdd.engine.saturation.encoding;

import java.util.Optional;
import java.util.stream.Stream;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.semantics.analysis.Precision;

/**
 * Checks whether saturation, in which time passes in whole ticks, is exact for a model and a query. If every clock
 * constraint is closed, each run can be rounded to one with integer delays that satisfies the same constraints
 * (digitisation). That fails wherever a constraint is strict, or matters by being false.
 */
public final class Suitability {
    /** A clock takes as many values as its largest constant, and their combinations multiply. */
    static final int MAX_CLOCK_CONSTANT = 1000;

    /** Above this constant, the values of a few clocks already make more nodes than zones would. */
    private static final int MAX_ADVISED_CONSTANT = 10;

    private Suitability() {}

    /** Tells whether to recommend saturation for a query on which another search has met a limit. */
    public static boolean isPromising(ClockAnalysis analysis, Query query) {
        try {
            require(query, analysis.network());
            Abstraction abstraction = analysis.abstraction(precisionFor(analysis, query));
            require(abstraction);
            return abstraction.largestConstant() <= MAX_ADVISED_CONSTANT;
        } catch (UnsuitableException declined) {
            return false;
        }
    }

    /** Returns the precision that a suitable query needs, with ticks or with regions. */
    public static Precision precisionFor(ClockAnalysis analysis, Query query) {
        return analysis.precisionFor(
                Precision.Match.SIMULATION, query.conditions().get(0));
    }

    private static void require(Network network) {
        for (Automaton process : network.processes()) {
            for (Automaton.Location location : process.locations()) {
                requireClosed(location.invariant(), "");
                location.invariant().leaves(Condition.Rate.class).forEach(rate -> {
                    throw new UnsuitableException("a clock has a rate at " + rate.position());
                });
            }
        }
        boolean prioritised = network.hasPriorities();
        for (Automaton.Edge edge : network.edges()) {
            requireClosed(edge.guard(), "");
            if (edge.guard().mentionsClocks()) {
                requireClocksAllowed(edge, network, prioritised);
            }
        }
    }

    private static void requireClocksAllowed(Automaton.Edge edge, Network network, boolean prioritised) {
        String lead = "the edge at " + edge.position() + " has a clock guard, and ";
        if (prioritised) {
            throw new UnsuitableException(lead + "the model has priorities");
        }
        if (edge.sync() instanceof Automaton.Sync.OnChannel sync) {
            Network.Channel channel = network.channelOf(sync);
            if (channel.urgent() || (channel.broadcast() && !sync.sends())) {
                throw new UnsuitableException(
                        lead + (channel.urgent() ? "its channel is urgent" : "receives a broadcast"));
            }
        }
    }

    /** @throws UnsuitableException unless integer time is exact for the query and the network */
    public static void require(Query query, Network network) {
        requireAboutStates(query);
        boolean negated = query.property() instanceof Query.Reach reach && reach.negated();
        for (Condition condition : query.conditions()) {
            requireClosed(condition, negated ? " in a counterexample" : "");
            if (condition.mentionsDeadlock() && isTimed(network)) {
                throw new UnsuitableException("it asks about deadlock in a timed model");
            }
        }
        require(network);
    }

    /** @throws UnsuitableException unless each clock can be encoded exactly in a level */
    public static void require(Abstraction abstraction) {
        if (abstraction.largestConstant() > MAX_CLOCK_CONSTANT) {
            throw new UnsuitableException("a clock may be compared with " + abstraction.largestConstant()
                    + ", above its limit of " + MAX_CLOCK_CONSTANT);
        }
        if (abstraction.inexactness().isPresent()) {
            throw new UnsuitableException("clocks are compared with each other, and one is copied with an offset");
        }
    }

    private static void requireClosed(Condition condition, String where) {
        for (Condition.ClockBound atom : condition.leaves(Condition.ClockBound.class)) {
            if (atom.strict()) {
                throw new UnsuitableException("the clock comparison at " + atom.position() + " is strict" + where);
            }
        }
    }

    /** Declines queries about runs or clock values, which a set of states with capped clocks cannot answer. */
    static void requireAboutStates(Query query) {
        query.accept(new ReasonToDecline()).ifPresent(because -> {
            throw new UnsuitableException(because);
        });
    }

    private static final class ReasonToDecline implements Query.Visitor<Optional<String>> {
        private static final Optional<String> LIVENESS = Optional.of("it is a liveness query");

        @Override
        public Optional<String> reach(Query.Reach query) {
            return Optional.empty();
        }

        @Override
        public Optional<String> existsAlways(Query.ExistsAlways query) {
            return LIVENESS;
        }

        @Override
        public Optional<String> leadsTo(Query.LeadsTo query) {
            return LIVENESS;
        }

        @Override
        public Optional<String> measure(Query.Measure query) {
            boolean ofIntegers = query.subjects().stream()
                    .allMatch(subject -> subject.clock().equals(Lvalue.ZERO_CLOCK));
            return ofIntegers ? Optional.empty() : Optional.of("it asks for the values of a clock");
        }
    }

    private static boolean isTimed(Network network) {
        return network.processes().stream()
                .flatMap(process -> Stream.concat(
                        process.locations().stream().map(Automaton.Location::invariant),
                        process.edges().stream().map(Automaton.Edge::guard)))
                .anyMatch(Condition::mentionsClocks);
    }
}
