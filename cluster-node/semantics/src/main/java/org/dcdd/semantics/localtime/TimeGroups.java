package org.dcdd.semantics.localtime;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Network;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.CompiledNetwork;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.semantics.analysis.LabelAccess;

/**
 * Says which processes must agree on the time for each edge. Sorting a local run by time then gives a global one,
 * because any two actions that depend on each other have their times in the order of the run. The users of urgent
 * channels form one <em>group</em> with a common time, and every other process is a group of its own.
 */
public final class TimeGroups {
    static final int NONE = -1;

    /** Beyond this, a local zone takes more than a megabyte. */
    private static final int MAX_DIMENSION = 512;

    /** The group of the urgent channels' users, or {@link #NONE}. */
    final int urgentGroup;

    private final Network network;
    private final int[] groupOfProcess;
    private final int[][] members;
    private final int[] ownerOfClock;
    private final int[][] equatedByEdge;

    public TimeGroups(CompiledNetwork compiled) {
        network = compiled.network();
        groupOfProcess = new int[network.processes().size()];
        int count = 0;
        int urgent = NONE;
        for (int process = 0; process < groupOfProcess.length; process++) {
            boolean usesUrgent = network.processes().get(process).edges().stream()
                    .anyMatch(edge -> edge.sync() instanceof Automaton.Sync.OnChannel sync
                            && network.channelOf(sync).urgent());
            groupOfProcess[process] = usesUrgent && urgent != NONE ? urgent : count++;
            urgent = usesUrgent ? groupOfProcess[process] : urgent;
        }
        urgentGroup = urgent;
        members = IntStream.range(0, count)
                .mapToObj(group -> IntStream.range(0, groupOfProcess.length)
                        .filter(process -> groupOfProcess[process] == group)
                        .toArray())
                .toArray(int[][]::new);
        List<CompiledEdge> edges = compiled.edges();
        List<LabelAccess> effects =
                edges.stream().map(edge -> LabelAccess.ofEffect(network, edge)).toList();
        Map<Integer, BitSet> users = usersOfVariables(edges, effects);
        ownerOfClock = IntStream.range(0, network.clocks().size())
                .mapToObj(clock -> users.getOrDefault(LabelAccess.clockVariable(network, clock), new BitSet()))
                .mapToInt(groups -> groups.cardinality() == 1 ? groups.nextSetBit(0) : NONE)
                .toArray();
        Map<Integer, BitSet> receivers = broadcastReceivers(edges);
        equatedByEdge = edges.stream()
                .map(edge -> equatedBy(edge, effects.get(edge.number()), users, receivers))
                .toArray(int[][]::new);
    }

    /** Why local time is not exact for a model, as the end of a sentence, or nothing if it is. */
    public static Optional<String> obstacle(ClockAnalysis analysis, Abstraction abstraction) {
        Network network = analysis.network();
        boolean faultsWhileWaiting = network.processes().stream()
                .flatMap(process -> process.locations().stream())
                .anyMatch(location -> hasFaultyDisjunction(location.invariant()));
        if (network.hasPriorities()) {
            return Optional.of("the model has priorities");
        } else if (abstraction.inexactness().isPresent()) {
            return abstraction.inexactness();
        } else if (analysis.hasCopies() || !abstraction.allDiagonals().isEmpty()) {
            return Optional.of("clocks are copied, or compared with each other");
        } else if (faultsWhileWaiting) {
            return Optional.of("an invariant may fault at some clock values");
        }
        return network.clocks().size() + network.processes().size() > MAX_DIMENSION
                ? Optional.of("the model has more than " + MAX_DIMENSION + " clocks and processes together")
                : Optional.empty();
    }

    private static boolean hasFaultyDisjunction(Condition condition) {
        return condition instanceof Condition.All all
                ? all.operands().stream().anyMatch(TimeGroups::hasFaultyDisjunction)
                : condition instanceof Condition.Any && condition.mayFail();
    }

    /** For each variable, the groups that may read or write it anywhere. */
    private Map<Integer, BitSet> usersOfVariables(List<CompiledEdge> edges, List<LabelAccess> effects) {
        Map<Integer, BitSet> users = new HashMap<>();
        ObjIntConsumer<BitSet> use = (variables, process) -> variables.stream()
                .forEach(variable ->
                        users.computeIfAbsent(variable, unused -> new BitSet()).set(groupOfProcess[process]));
        for (CompiledEdge edge : edges) {
            use.accept(LabelAccess.ofEnabling(network, edge.declared()).reads(), edge.process());
            use.accept(effects.get(edge.number()).reads(), edge.process());
            use.accept(effects.get(edge.number()).changes(), edge.process());
        }
        for (int process = 0; process < groupOfProcess.length; process++) {
            for (Automaton.Location location : network.processes().get(process).locations()) {
                use.accept(new LabelAccess(network).with(location.invariant()).reads(), process);
            }
        }
        return users;
    }

    private Map<Integer, BitSet> broadcastReceivers(List<CompiledEdge> edges) {
        Map<Integer, BitSet> receivers = new HashMap<>();
        for (CompiledEdge edge : edges) {
            if (edge.declared().sync() instanceof Automaton.Sync.OnChannel sync
                    && !sync.sends()
                    && network.channelOf(sync).broadcast()) {
                Arrays.stream(sync.channel().candidates())
                        .forEach(channel -> receivers
                                .computeIfAbsent(channel, unused -> new BitSet())
                                .set(groupOfProcess[edge.process()]));
            }
        }
        return receivers;
    }

    /** A broadcast or a weak synchronisation depends also on the processes that stay behind. */
    private int[] equatedBy(
            CompiledEdge edge, LabelAccess effect, Map<Integer, BitSet> users, Map<Integer, BitSet> receivers) {
        BitSet groups = new BitSet();
        groups.set(groupOfProcess[edge.process()]);
        effect.changes().stream().forEach(variable -> groups.or(requireNonNull(users.get(variable))));
        if (edge.declared().sync() instanceof Automaton.Sync.OnChannel sync && sync.sends()) {
            Arrays.stream(sync.channel().candidates())
                    .forEach(channel -> groups.or(receivers.getOrDefault(channel, new BitSet())));
        } else if (edge.declared().sync() instanceof Automaton.Sync.Event event) {
            network.rules().stream()
                    .filter(rule -> rule.participants().stream()
                            .anyMatch(it -> it.process() == edge.process() && it.event() == event.event()))
                    .flatMap(rule -> rule.participants().stream())
                    .filter(Network.Participant::weak)
                    .forEach(participant -> groups.set(groupOfProcess[participant.process()]));
        }
        return groups.stream().toArray();
    }

    public int count() {
        return members.length;
    }

    int groupOf(int process) {
        return groupOfProcess[process];
    }

    int[] membersOf(int group) {
        return members[group];
    }

    /** The only group that uses a clock, or {@link #NONE}. */
    int ownerOf(int clock) {
        return ownerOfClock[clock];
    }

    int[] equatedBy(CompiledEdge edge) {
        return equatedByEdge[edge.number()];
    }

    /** Whether some edge leaves some group's time alone. If none does, local zones are ordinary ones. */
    public boolean hasIndependentEdges() {
        return Arrays.stream(equatedByEdge).anyMatch(groups -> groups.length < count());
    }
}
