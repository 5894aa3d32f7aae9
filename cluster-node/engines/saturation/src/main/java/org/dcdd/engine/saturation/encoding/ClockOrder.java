package org.dcdd.engine.saturation.encoding;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dcdd.model.Automaton;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.semantics.analysis.ClockCaps;
import org.dcdd.semantics.symmetry.SymmetryAnalysis;
import org.dcdd.semantics.symmetry.SymmetryGroup;

/**
 * The clocks of the region encoding, one for each process id of a scalarset. Since processes can be permuted, the order
 * of their ids can stand for the order of their clocks' fractional parts.
 *
 * @param first the id that owns the first clock; the other ids are consecutive
 */
public record ClockOrder(SymmetryGroup group, int first, List<Integer> clocks, ClockCaps caps) {

    /** @throws UnsuitableException unless the region encoding can answer this kind of query */
    public static void require(Query query) {
        Suitability.requireAboutStates(query);
        if (query.conditions().stream()
                .anyMatch(condition -> condition.mentionsDeadlock() && condition.mentionsClocks())) {
            throw new UnsuitableException("it asks about deadlock and about clocks at once");
        }
    }

    /** @throws UnsuitableException unless the order of process ids can encode the order of all clocks' fractions */
    public static ClockOrder of(ClockAnalysis analysis, Abstraction abstraction, SymmetryAnalysis.Finding symmetry) {
        Network network = analysis.network();
        requireRegions(analysis, abstraction);
        ClockCaps caps = abstraction.capsOfRegions(analysis.unit());
        List<Integer> clocks =
                ImmutableLists.indicesWhere(network.clocks().size(), clock -> clock > 0 && caps.highest(clock) > 0);
        SymmetryGroup group = symmetry.group();
        if (network.processes().size() == 1 && clocks.size() <= 1) {
            return new ClockOrder(SymmetryGroup.NONE, 0, clocks, caps);
        } else if (group.isTrivial()) {
            throw new UnsuitableException("it is not symmetric: " + symmetry.reason());
        }
        return clocks.isEmpty() ? new ClockOrder(group, 0, clocks, caps) : inOrder(network, symmetry, clocks, caps);
    }

    private static ClockOrder inOrder(
            Network network, SymmetryAnalysis.Finding symmetry, List<Integer> clocks, ClockCaps caps) {
        SymmetryGroup group = symmetry.group();
        int[] setOf = group.setOfIdentity();
        TreeMap<Integer, Integer> clockOfId = new TreeMap<>();
        for (int clock : clocks) {
            int[] owners = group.ownersOfClock(clock);
            if (owners.length != 1 || (!clockOfId.isEmpty() && setOf[owners[0]] != setOf[clockOfId.firstKey()])) {
                throw new UnsuitableException("the clocks must belong to one set of interchangeable processes, and "
                        + network.clocks().get(clock) + " does not"
                        + (symmetry.reason().isEmpty() ? "" : ": " + symmetry.reason()));
            }
            Integer other = clockOfId.put(owners[0], clock);
            if (other != null) {
                throw new UnsuitableException(
                        "one process has both the clocks " + network.clocks().get(other) + " and "
                                + network.clocks().get(clock));
            }
        }
        int first = clockOfId.firstKey();
        if (clocks.size() != group.sets().get(setOf[first]).values().size() || !areSymmetric(group, first, clockOfId)) {
            throw new UnsuitableException("the same clock does not matter in every process");
        }
        return new ClockOrder(group, first, List.copyOf(clockOfId.values()), caps);
    }

    private static boolean areSymmetric(SymmetryGroup group, int first, SortedMap<Integer, Integer> clockOfId) {
        return IntStream.range(first, clockOfId.lastKey())
                .allMatch(id -> group.imageOfClock(requireNonNull(clockOfId.get(id)), group.swapAfter(id))
                        == requireNonNull(clockOfId.get(id + 1)));
    }

    private static void requireRegions(ClockAnalysis analysis, Abstraction abstraction) {
        if (abstraction.inexactness().isPresent() || !abstraction.allDiagonals().isEmpty() || analysis.hasCopies()) {
            throw new UnsuitableException("a clock has a rate, or is compared with another or set to another");
        }
        if (abstraction.largestConstant() / analysis.unit() > Suitability.MAX_CLOCK_CONSTANT) {
            throw new UnsuitableException(
                    "a clock may be compared with " + abstraction.largestConstant() + ", above its limit of "
                            + Suitability.MAX_CLOCK_CONSTANT + " times the common divisor of all clock constants");
        }
        Network network = analysis.network();
        if (!network.clocksStartAtZero()) {
            throw new UnsuitableException("a clock does not start at 0");
        }
        for (Automaton.Edge edge : network.edges()) {
            if (edge.sync() instanceof Automaton.Sync.OnChannel sync
                    && network.channelOf(sync).urgent()
                    && edge.guard().mentionsClocks()) {
                throw new UnsuitableException(
                        "the edge at " + edge.position() + " has a clock guard, and its channel is urgent");
            }
        }
    }
}
