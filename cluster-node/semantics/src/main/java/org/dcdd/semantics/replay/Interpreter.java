package org.dcdd.semantics.replay;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.api.time.Fraction;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Network;
import org.dcdd.model.code.ClockSink;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.CompiledNetwork;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.model.code.GuardCode;
import org.jspecify.annotations.Nullable;

/**
 * Applies the network's semantics to concrete states. A label that faults counts as false here, because the search has
 * already shown that no fault matters on the path that is being replayed.
 */
final class Interpreter {
    /** Edges that are taken together, their channel or {@link CompiledEdge#NO_CHANNEL}, and the resulting state. */
    record Action(List<CompiledEdge> edges, int channel, DelayPoint result) {}

    /** An edge whose guard holds. */
    private record EnabledEdge(CompiledEdge compiledEdge, int channel) {
        boolean sends() {
            return compiledEdge.declared().sync() instanceof Automaton.Sync.OnChannel sync && sync.sends();
        }
    }

    private final CompiledNetwork compiled;
    private final Network network;
    private final EvaluationContext context;
    private final boolean prioritised;

    /** For each process, its edges by their source. */
    private final List<Map<Integer, List<CompiledEdge>>> leaving;

    Interpreter(CompiledNetwork compiled) {
        this.compiled = compiled;
        this.network = compiled.network();
        this.context = new EvaluationContext(network);
        this.leaving = IntStream.range(0, network.processes().size())
                .mapToObj(process -> compiled.edges(process).stream()
                        .collect(Collectors.groupingBy(edge -> edge.declared().source())))
                .toList();
        this.prioritised = network.hasPriorities();
    }

    private Automaton.Location location(ConcreteState state, int process) {
        return network.processes().get(process).locations().get(state.discrete()[network.locationIndex(process)]);
    }

    private boolean anyProcessIs(ConcreteState state, Automaton.Urgency urgency) {
        return IntStream.range(0, network.processes().size())
                .anyMatch(process -> location(state, process).urgency() == urgency);
    }

    private List<CompiledEdge> outgoing(ConcreteState state, int process) {
        int location = state.discrete()[network.locationIndex(process)];
        return leaving.get(process).getOrDefault(location, List.of());
    }

    boolean invariantHolds(DelayPoint now) {
        return invariantHolds(now.state(), now);
    }

    private boolean invariantHolds(ConcreteState state, ClockSink clocks) {
        context.load(state.discrete());
        try {
            return IntStream.range(0, network.processes().size())
                    .allMatch(process -> compiled.invariant(process, context, clocks));
        } catch (ModelFault countsAsFalse) {
            return false;
        }
    }

    /** The start of a delay in this state. */
    DelayPoint startOfDelay(ConcreteState state) {
        BitSet running = new BitSet();
        running.set(1, network.clocks().size());
        invariantHolds(state, new ClockSink() {
            @Override
            public boolean constrain(int left, int right, int value, boolean strict) {
                return true;
            }

            @Override
            public void stop(int clock) {
                running.clear(clock);
            }
        });
        return new DelayPoint(state, running, Fraction.ZERO, new TreeSet<>());
    }

    boolean isUrgent(ConcreteState state) {
        if (anyProcessIs(state, Automaton.Urgency.URGENT) || anyProcessIs(state, Automaton.Urgency.COMMITTED)) {
            return true;
        }
        List<EnabledEdge> enabled = enabled(
                DelayPoint.of(state),
                edge -> edge.declared().sync() instanceof Automaton.Sync.OnChannel sync
                        && network.channelOf(sync).urgent());
        return enabled.stream()
                .anyMatch(sender ->
                        sender.sends() && !synchronisations(sender, enabled).isEmpty());
    }

    private List<EnabledEdge> enabled(DelayPoint now, Predicate<CompiledEdge> wanted) {
        context.load(now.state().discrete());
        List<EnabledEdge> enabled = new ArrayList<>();
        for (int process = 0; process < network.processes().size(); process++) {
            for (CompiledEdge edge : outgoing(now.state(), process)) {
                try {
                    if (wanted.test(edge) && edge.guard(context, now)) {
                        enabled.add(new EnabledEdge(edge, edge.channel(context)));
                    }
                } catch (ModelFault countsAsFalse) {
                    // The edge is not enabled.
                }
            }
        }
        return enabled;
    }

    /** The possible actions that consist of these edges. Other edges matter only by a priority, or as receivers. */
    List<Action> actionsOf(Set<CompiledEdge> edges, DelayPoint now) {
        Predicate<CompiledEdge> matters = edge -> prioritised
                || edges.contains(edge)
                || (edge.declared().sync() instanceof Automaton.Sync.OnChannel sync
                        && !sync.sends()
                        && network.channelOf(sync).broadcast());
        return actions(now, matters).stream()
                .filter(action -> Set.copyOf(action.edges()).equals(edges))
                .toList();
    }

    /** Every action of the given edges that is possible at this moment. */
    private List<Action> actions(DelayPoint now, Predicate<CompiledEdge> wanted) {
        List<EnabledEdge> enabled = enabled(now, wanted);
        boolean committed = anyProcessIs(now.state(), Automaton.Urgency.COMMITTED);
        TreeMap<Long, List<Action>> byPriority = new TreeMap<>();
        BiConsumer<List<CompiledEdge>, Integer> consider = (edges, channel) -> {
            boolean allowed = !committed
                    || edges.stream().anyMatch(edge -> edge.source().urgency() == Automaton.Urgency.COMMITTED);
            DelayPoint result = allowed && !edges.isEmpty() ? result(now, edges) : null;
            if (result != null) {
                byPriority
                        .computeIfAbsent(priority(edges, channel), unused -> new ArrayList<>())
                        .add(new Action(edges, channel, result));
            }
        };
        for (EnabledEdge first : enabled) {
            if (first.compiledEdge().declared().sync() instanceof Automaton.Sync.Alone) {
                consider.accept(List.of(first.compiledEdge()), first.channel());
            } else if (first.sends()) {
                synchronisations(first, enabled).forEach(edges -> consider.accept(edges, first.channel()));
            }
        }
        for (Network.SyncRule rule : network.rules()) {
            instances(rule, now.state(), enabled).forEach(edges -> consider.accept(edges, CompiledEdge.NO_CHANNEL));
        }
        return byPriority.isEmpty()
                ? List.of()
                : requireNonNull(byPriority.lastEntry()).getValue();
    }

    private long priority(List<CompiledEdge> edges, int channel) {
        long ofChannel = channel == CompiledEdge.NO_CHANNEL
                ? network.defaultPriority()
                : network.channels().get(channel).priority();
        return ofChannel * Integer.MAX_VALUE
                + edges.stream()
                        .mapToInt(edge -> edge.automaton().priority())
                        .max()
                        .orElse(0);
    }

    private List<List<CompiledEdge>> synchronisations(EnabledEdge sender, List<EnabledEdge> enabled) {
        List<CompiledEdge> receivers = enabled.stream()
                .filter(other -> !other.sends()
                        && other.channel() == sender.channel()
                        && other.compiledEdge().process()
                                != sender.compiledEdge().process())
                .map(EnabledEdge::compiledEdge)
                .toList();
        if (!network.channels().get(sender.channel()).broadcast()) {
            return receivers.stream()
                    .map(receiver -> List.of(sender.compiledEdge(), receiver))
                    .toList();
        }
        List<List<CompiledEdge>> combinations = List.of(List.of(sender.compiledEdge()));
        for (List<CompiledEdge> choices : receivers.stream()
                .collect(Collectors.groupingBy(CompiledEdge::process, TreeMap::new, Collectors.toList()))
                .values()) {
            combinations = extended(combinations, choices);
        }
        return combinations;
    }

    private List<List<CompiledEdge>> instances(Network.SyncRule rule, ConcreteState state, List<EnabledEdge> enabled) {
        List<List<CompiledEdge>> combinations = List.of(List.of());
        for (Network.Participant participant : rule.participants()) {
            List<CompiledEdge> edges = outgoing(state, participant.process()).stream()
                    .filter(edge -> edge.declared().sync() instanceof Automaton.Sync.Event event
                            && event.event() == participant.event())
                    .toList();
            if (!participant.weak() || !edges.isEmpty()) {
                Stream<CompiledEdge> all = enabled.stream().map(EnabledEdge::compiledEdge);
                combinations =
                        extended(combinations, all.filter(edges::contains).toList());
            }
        }
        return combinations;
    }

    private static List<List<CompiledEdge>> extended(
            List<List<CompiledEdge>> combinations, List<CompiledEdge> choices) {
        return combinations.stream()
                .flatMap(first -> choices.stream()
                        .map(choice ->
                                Stream.concat(first.stream(), Stream.of(choice)).toList()))
                .toList();
    }

    private @Nullable DelayPoint result(DelayPoint now, List<CompiledEdge> edges) {
        try {
            context.load(now.state().discrete());
            edges.forEach(edge -> edge.update(context));
            edges.forEach(edge -> context.state()[network.locationIndex(edge.process())] =
                    edge.declared().target());
            context.forgetMetaValues();
            DelayPoint result = now.updated(context.state(), context.clockUpdates());
            return invariantHolds(result) ? result : null;
        } catch (ModelFault countsAsFalse) {
            return null;
        }
    }

    boolean isDeadlock(ConcreteState state) {
        return startOfDelay(state)
                .always(
                        isUrgent(state) ? Fraction.ZERO : null,
                        now -> !invariantHolds(now)
                                || actions(now, edge -> true).isEmpty());
    }

    /** Compiles a query's condition to a test on the moments of a delay. */
    Predicate<DelayPoint> test(Condition condition) {
        if (condition instanceof Condition.All all) {
            List<Predicate<DelayPoint>> operands =
                    all.operands().stream().map(this::test).toList();
            return now -> operands.stream().allMatch(operand -> operand.test(now));
        }
        if (condition instanceof Condition.Any any) {
            List<Predicate<DelayPoint>> operands =
                    any.operands().stream().map(this::test).toList();
            return now -> operands.stream().anyMatch(operand -> operand.test(now));
        }
        if (condition instanceof Condition.Deadlock deadlock) {
            return now -> isDeadlock(now.state()) != deadlock.negated();
        }
        GuardCode code = compiled.compiler().compile(condition);
        return now -> {
            context.load(now.state().discrete());
            return code.run(context, now);
        };
    }
}
