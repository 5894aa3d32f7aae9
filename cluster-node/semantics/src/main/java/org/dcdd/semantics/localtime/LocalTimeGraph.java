package org.dcdd.semantics.localtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dcdd.model.Automaton;
import org.dcdd.model.EvaluationException;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Network;
import org.dcdd.model.code.ClockUpdates;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.analysis.ZoneNormaliser;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.semantics.symbolic.ActionEnumerator;
import org.dcdd.semantics.symbolic.ConstraintSink;
import org.dcdd.semantics.symbolic.DelayConstraints;
import org.dcdd.semantics.symbolic.DiscreteStep;
import org.dcdd.semantics.symbolic.InversePermutation;
import org.dcdd.semantics.symbolic.SymbolicPath;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.semantics.symbolic.SymbolicStep;
import org.dcdd.semantics.symbolic.TransitionSystem;
import org.dcdd.semantics.symbolic.ZoneGraph;
import org.dcdd.semantics.symmetry.SymmetryGroup;
import org.dcdd.semantics.trace.LocalRun;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.LocalZones;
import org.jspecify.annotations.Nullable;

/**
 * The local-time zone graph. A node has an exact local zone, which is never widened. The search compares nodes by their
 * <em>synchronised</em> zones, in which all groups have the same time. Those are ordinary zones, and hold only
 * reachable valuations before they are extrapolated. A successor without synchronised valuations is dropped.
 */
public final class LocalTimeGraph {
    private final SymbolicSemantics semantics;
    private final Network network;
    private final TimeGroups groups;
    private final LocalZones zones;
    private final @Nullable LocalSymmetry symmetry;
    private final ZoneGraph ordinary;
    private final ZoneNormaliser normaliser;
    private final LocalGuards guarded;
    private final ActionEnumerator actions;
    private final EvaluationContext target;
    private final DelayConstraints urgency;
    private final Dbm local;
    private final Dbm synchronised;
    private final Runnable fire = this::fire;
    private final Consumer<Dbm> deliver = this::deliver;

    // The groups that the current step equates, with their reference clocks.
    private final BitSet equated = new BitSet();
    private final int[] references;

    // For each equated group, its invariant after the step, and whether its time stands still.
    private final ConstraintSink[] invariants;
    private final BitSet frozen = new BitSet();

    private List<CompiledEdge> edges = List.of();
    private int[] source = {};
    private Dbm sourceZone;
    private boolean isSynchronous;
    private TransitionSystem.Sink sink = (discrete, zone) -> {};

    /** The model must have no {@link TimeGroups#obstacle}. */
    public LocalTimeGraph(
            SymbolicSemantics semantics, Abstraction abstraction, TimeGroups groups, SymmetryGroup symmetries) {
        this.semantics = semantics;
        this.groups = groups;
        network = semantics.network();
        zones = new LocalZones(abstraction.dimension(), groups.count());
        symmetry = symmetries.mayChangeStates() ? new LocalSymmetry(symmetries, network, groups, zones) : null;
        ordinary = new ZoneGraph(semantics, abstraction);
        normaliser = new ZoneNormaliser(abstraction);
        guarded = new LocalGuards(semantics, groups, zones);
        actions = new ActionEnumerator(semantics, guarded);
        target = new EvaluationContext(network);
        urgency = new DelayConstraints(semantics);
        local = Dbm.zero(zones.dimension());
        sourceZone = local;
        synchronised = Dbm.zero(abstraction.dimension());
        references = new int[groups.count()];
        invariants = Stream.generate(() -> new ConstraintSink(semantics))
                .limit(groups.count())
                .toArray(ConstraintSink[]::new);
    }

    public int localDimension() {
        return zones.dimension();
    }

    /** The local zone of the state that a sink is receiving. */
    public Dbm localZone() {
        return local;
    }

    /** The edges that led to the state that a sink is receiving. */
    public List<CompiledEdge> edges() {
        return edges;
    }

    /** The sink gets the extrapolated synchronised zones. */
    public void initial(TransitionSystem.Sink receiver) {
        ordinary.initial((discrete, zone) -> {});
        sink = receiver;
        edges = List.of();
        isSynchronous = true;
        guarded.constraints().clear();
        equated.set(0, groups.count());
        for (int[] initial : network.initialStates()) {
            local.setZero();
            target.loadInitial(initial, network.initialClocks());
            arrive(0);
        }
    }

    /**
     * A label may fail at times that no real run has. The ordinary graph then decides, by throwing if the failure is
     * real. If it is not, the node is expanded once more from its synchronised valuations, which suffices.
     *
     * @param zone the node's extrapolated synchronised zone
     */
    public void successors(int[] discrete, Dbm zone, Dbm localZone, TransitionSystem.Sink receiver) {
        sink = receiver;
        source = discrete;
        try {
            expand(localZone, false);
        } catch (EvaluationException perhapsUnreal) {
            ordinary.successors(discrete, zone, (next, nextZone) -> {});
            Dbm equal = localZone.copy();
            Arrays.setAll(references, zones::referenceOf);
            zones.equate(equal, references, references.length);
            expand(equal, true);
        }
    }

    private void expand(Dbm localZone, boolean synchronous) {
        sourceZone = localZone;
        isSynchronous = synchronous;
        guarded.start(localZone, synchronous);
        actions.forEach(source, fire);
    }

    private void fire() {
        edges = actions.edges();
        equated.set(0, groups.count(), isSynchronous);
        for (int at = 0; at < edges.size(); at++) {
            for (int group : groups.equatedBy(edges.get(at))) {
                equated.set(group);
            }
        }
        int count = 0;
        for (int group = equated.nextSetBit(0); group >= 0; group = equated.nextSetBit(group + 1)) {
            references[count++] = zones.referenceOf(group);
        }
        local.set(sourceZone);
        if (zones.equate(local, references, count)
                && LocalZones.constrain(local, references[0], guarded.constraints())) {
            DiscreteStep.take(network, source, edges, target);
            semantics.deadVariables().reset(target.state());
            arrive(references[0]);
        }
    }

    /** The times of the other groups stay as free as they were, so only the equated groups need to delay. */
    private void arrive(int reference) {
        ClockUpdates updates = target.clockUpdates();
        for (int at = 0; at < updates.size(); at++) {
            local.assign(updates.clock(at), reference, guarded.withinLimit(updates.offset(at)));
        }
        for (int group = equated.nextSetBit(0); group >= 0; group = equated.nextSetBit(group + 1)) {
            if (!evaluateInvariant(group) || !LocalZones.constrain(local, reference, invariants[group].constraints())) {
                return;
            }
        }
        if (groups.urgentGroup != TimeGroups.NONE && isUrgentChannelReady()) {
            frozen.set(groups.urgentGroup);
        }
        for (int group = equated.nextSetBit(0); group >= 0; group = equated.nextSetBit(group + 1)) {
            if (!frozen.get(group)) {
                LocalZones.delay(local, zones.referenceOf(group), invariants[group].constraints());
            }
        }
        if (zones.synchronise(local, synchronised)) {
            normaliser.selectState(target.state());
            normaliser.normalise(synchronised, deliver);
        }
    }

    /** In a synchronous step, the ordinary graph has shown that no valuation gets as far as a fault. */
    private boolean evaluateInvariant(int group) {
        invariants[group].constraints().clear();
        frozen.clear(group);
        for (int process : groups.membersOf(group)) {
            int location = target.state()[network.locationIndex(process)];
            if (network.processes().get(process).locations().get(location).urgency() != Automaton.Urgency.NONE) {
                frozen.set(group);
            }
            try {
                if (!semantics.compiled().invariant(process, target, invariants[group])) {
                    return false;
                }
            } catch (ModelFault fault) {
                if (!isSynchronous) {
                    throw fault;
                }
                return false;
            }
        }
        return true;
    }

    /** If this fails in a synchronous step, the ordinary graph has not asked, because a location stops all time. */
    private boolean isUrgentChannelReady() {
        try {
            return urgency.isUrgentChannelReady(target);
        } catch (EvaluationException failure) {
            if (!isSynchronous) {
                throw failure;
            }
            return true;
        }
    }

    private void deliver(Dbm zone) {
        if (symmetry == null) {
            sink.accept(target.state(), zone);
        } else {
            symmetry.canonicalise(target.state(), zone, local);
            sink.accept(symmetry.canonicaliser.discrete(), symmetry.canonicaliser.zone());
        }
    }

    /** As {@link ZoneGraph#follow}. The path's actions must still be sorted by time, which it knows how to do. */
    public SymbolicPath follow(int[] ranks, TraceMemoryBudget budget) {
        List<LocalRun.Step> steps = new ArrayList<>();
        SymbolicPath path = SymbolicPath.empty(budget);
        InversePermutation inverse = symmetry == null
                ? null
                : new InversePermutation(symmetry.group, semantics.compiled(), synchronised.dimension());
        Visit latest = null;
        for (int rank : ranks) {
            List<Visit> picked = new ArrayList<>(1);
            TransitionSystem.Sink picker =
                    SymbolicPath.onlyAt(rank, (discrete, zone) -> picked.add(describe(discrete, zone, inverse)));
            if (latest == null) {
                initial(picker);
            } else {
                successors(latest.stored().discrete(), latest.stored().zone(), latest.localZone(), picker);
            }
            if (picked.isEmpty()) {
                break;
            }
            latest = picked.get(0);
            budget.charge(4L * TraceMemoryBudget.OBJECT_BYTES * latest.stays().size());
            steps.add(new LocalRun.Step(latest.real().timing(), latest.stays()));
            path = path.plus(latest.real());
        }
        return path.orderedBy(new LocalRun(steps, synchronised.dimension()));
    }

    /** A node as the search has stored it, and the step to it without any permutations. */
    private record Visit(SymbolicStep stored, Dbm localZone, SymbolicStep real, List<LocalRun.Stay> stays) {}

    private Visit describe(int[] discrete, Dbm zone, @Nullable InversePermutation inverse) {
        Constraints none = new Constraints();
        SymbolicStep.Timing timing = new SymbolicStep.Timing(
                List.copyOf(edges),
                guarded.constraints().copy(),
                DiscreteStep.assignments(target.clockUpdates()),
                none,
                false,
                new BitSet(),
                none);
        SymbolicStep stored = new SymbolicStep(timing, discrete.clone(), zone.copy());
        List<LocalRun.Stay> stays = equated.stream()
                .mapToObj(group ->
                        new LocalRun.Stay(group, invariants[group].constraints().copy(), !frozen.get(group)))
                .toList();
        if (symmetry == null || inverse == null) {
            return new Visit(stored, local.copy(), stored, stays);
        }
        List<LocalRun.Stay> realStays = symmetry.undo(stays, inverse);
        return new Visit(stored, local.copy(), inverse.undo(stored, symmetry.canonicaliser.permutation()), realStays);
    }
}
