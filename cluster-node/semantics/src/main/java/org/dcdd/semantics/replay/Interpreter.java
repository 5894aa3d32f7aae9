package org.dcdd.semantics.replay;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    record Action(List<CompiledEdge> moves, int channel, DelayPoint result) {}

    /** An edge whose guard holds. */
    private record EnabledEdge(CompiledEdge move, int channel) {
        boolean is(boolean sender) {
            return move.edge().sync() instanceof Automaton.Sync.OnChannel sync && sync.sends() == sender;
        }
    }

    private final CompiledNetwork program;
    private final Network network;
    private final EvaluationContext machine;

    Interpreter(CompiledNetwork program) {
        this.program = program;
        this.network = program.network();
        this.machine = new EvaluationContext(network);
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
        return program.moves(process).stream()
                .filter(move -> move.edge().source() == location)
                .toList();
    }

    boolean invariantHolds(DelayPoint now) {
        return invariantHolds(now.state(), now);
    }

    private boolean invariantHolds(ConcreteState state, ClockSink clocks) {
        machine.load(state.discrete());
        try {
            return IntStream.range(0, network.processes().size())
                    .allMatch(process -> program.invariant(process, machine, clocks));
        } catch (ModelFault countsAsFalse) {
            return false;
        }
    }

    /** The start of a delay in this state. */
    DelayPoint waitingIn(ConcreteState state) {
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
        List<EnabledEdge> ready = ready(
                DelayPoint.of(state),
                move -> move.edge().sync() instanceof Automaton.Sync.OnChannel sync
                        && network.channels().get(sync.channel().base()).urgent());
        return ready.stream()
                .anyMatch(sender ->
                        sender.is(true) && !synchronisations(sender, ready).isEmpty());
    }

    private List<EnabledEdge> ready(DelayPoint now, Predicate<CompiledEdge> wanted) {
        machine.load(now.state().discrete());
        List<EnabledEdge> ready = new ArrayList<>();
        for (int process = 0; process < network.processes().size(); process++) {
            for (CompiledEdge move : outgoing(now.state(), process)) {
                if (wanted.test(move)) {
                    ready(move, now).ifPresent(ready::add);
                }
            }
        }
        return ready;
    }

    private Optional<EnabledEdge> ready(CompiledEdge move, DelayPoint now) {
        try {
            return move.guard(machine, now)
                    ? Optional.of(new EnabledEdge(move, move.channel(machine)))
                    : Optional.empty();
        } catch (ModelFault countsAsFalse) {
            return Optional.empty();
        }
    }

    /** Every action that is possible at this moment. */
    List<Action> actions(DelayPoint now) {
        List<EnabledEdge> ready = ready(now, move -> true);
        boolean committed = anyProcessIs(now.state(), Automaton.Urgency.COMMITTED);
        TreeMap<Long, List<Action>> byPriority = new TreeMap<>();
        BiConsumer<List<CompiledEdge>, Integer> consider = (moves, channel) -> {
            boolean allowed = !committed
                    || moves.stream().anyMatch(move -> move.source().urgency() == Automaton.Urgency.COMMITTED);
            DelayPoint result = allowed && !moves.isEmpty() ? result(now, moves) : null;
            if (result != null) {
                byPriority
                        .computeIfAbsent(priority(moves, channel), unused -> new ArrayList<>())
                        .add(new Action(moves, channel, result));
            }
        };
        for (EnabledEdge first : ready) {
            if (first.move().edge().sync() instanceof Automaton.Sync.Alone) {
                consider.accept(List.of(first.move()), first.channel());
            } else if (first.is(true)) {
                synchronisations(first, ready).forEach(moves -> consider.accept(moves, first.channel()));
            }
        }
        network.rules()
                .forEach(rule -> instances(rule, now.state(), ready)
                        .forEach(moves -> consider.accept(moves, CompiledEdge.NO_CHANNEL)));
        return byPriority.isEmpty()
                ? List.of()
                : requireNonNull(byPriority.lastEntry()).getValue();
    }

    private long priority(List<CompiledEdge> moves, int channel) {
        long ofChannel = channel == CompiledEdge.NO_CHANNEL
                ? network.defaultPriority()
                : network.channels().get(channel).priority();
        return ofChannel * Integer.MAX_VALUE
                + moves.stream()
                        .mapToInt(move -> move.automaton().priority())
                        .max()
                        .orElse(0);
    }

    private List<List<CompiledEdge>> synchronisations(EnabledEdge sender, List<EnabledEdge> ready) {
        List<CompiledEdge> receivers = ready.stream()
                .filter(other -> other.is(false)
                        && other.channel() == sender.channel()
                        && other.move().process() != sender.move().process())
                .map(EnabledEdge::move)
                .toList();
        if (!network.channels().get(sender.channel()).broadcast()) {
            return receivers.stream()
                    .map(receiver -> List.of(sender.move(), receiver))
                    .toList();
        }
        List<List<CompiledEdge>> combinations = List.of(List.of(sender.move()));
        for (List<CompiledEdge> choices : receivers.stream()
                .collect(Collectors.groupingBy(CompiledEdge::process, TreeMap::new, Collectors.toList()))
                .values()) {
            combinations = extended(combinations, choices);
        }
        return combinations;
    }

    private List<List<CompiledEdge>> instances(Network.SyncRule rule, ConcreteState state, List<EnabledEdge> ready) {
        List<List<CompiledEdge>> combinations = List.of(List.of());
        for (Network.Participant party : rule.parties()) {
            List<CompiledEdge> edges = outgoing(state, party.process()).stream()
                    .filter(move ->
                            move.edge().sync() instanceof Automaton.Sync.Event event && event.event() == party.event())
                    .toList();
            if (!party.weak() || !edges.isEmpty()) {
                combinations = extended(
                        combinations,
                        ready.stream()
                                .map(EnabledEdge::move)
                                .filter(edges::contains)
                                .toList());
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

    private @Nullable DelayPoint result(DelayPoint now, List<CompiledEdge> moves) {
        try {
            machine.load(now.state().discrete());
            moves.forEach(move -> move.update(machine));
            moves.forEach(move -> machine.state()[network.locationIndex(move.process())] =
                    move.edge().target());
            machine.forgetMetaValues();
            DelayPoint result = now.updated(machine.state(), machine.clockUpdates());
            return invariantHolds(result) ? result : null;
        } catch (ModelFault countsAsFalse) {
            return null;
        }
    }

    boolean isDeadlock(ConcreteState state) {
        return waitingIn(state)
                .always(
                        isUrgent(state) ? Fraction.ZERO : null,
                        now -> !invariantHolds(now) || actions(now).isEmpty());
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
        GuardCode code = program.compiler().compile(condition);
        return now -> {
            machine.load(now.state().discrete());
            return code.run(machine, now);
        };
    }
}
