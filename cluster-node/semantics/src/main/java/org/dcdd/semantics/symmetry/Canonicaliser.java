package org.dcdd.semantics.symmetry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dcdd.diagram.memory.Hashing;
import org.dcdd.model.Network;
import org.dcdd.zone.ClockPermutation;
import org.dcdd.zone.Dbm;

/**
 * Maps a state to its canonical form by sorting the identities of each set, after Hendriks and others. Any permutation
 * is sound, so an imperfect order only leaves some symmetric states unmerged. Each thread needs its own instance.
 *
 * <p>The first sort key is an identity's <em>colour</em>: a hash of the variables that it owns or is stored in. Colours
 * ignore the zone, so zones of one discrete state are permuted alike and can still subsume each other. A variable that
 * involves two identities <em>links</em> them. Colours are refined along links, as in graph canonisation, and a tie
 * among linked identities is broken by recolouring one and refining again. Remaining ties are broken by the clocks.
 */
public final class Canonicaliser {
    private final SymmetryGroup group;
    private final IndexedVariable[] telling;
    private final int[] defaults;
    private final int[] setOf;

    /** For each identity, the clocks that it alone owns, in an order that is the same throughout a set. */
    private final int[][] ownClocks;

    private final int[] order;
    private final int[] permutation;
    private final boolean[] linked;
    private final long[] colours;
    private final long[] nextColours;
    private final long[] weights;
    private final int[] clockImages;
    private final int[] sortedDiscrete;
    private final Dbm sortedZone;

    public Canonicaliser(SymmetryGroup group, Network network, int dimension) {
        this.group = group;
        telling = Arrays.stream(group.slots)
                .filter(slot -> slot.owners().length > 0 || slot.mayHoldIdentity())
                .toArray(IndexedVariable[]::new);
        defaults = Arrays.stream(telling)
                .mapToInt(slot -> slot.index() < network.cells().size()
                        ? network.cells().get(slot.index()).initial()
                        : 0)
                .toArray();
        setOf = group.setOfIdentity();
        Map<Integer, List<IndexedVariable>> byOwner = Arrays.stream(group.clocks)
                .filter(clock -> clock.owners().length == 1)
                .sorted(Comparator.comparingInt(clock -> clock.family()))
                .collect(Collectors.groupingBy(clock -> clock.owners()[0]));
        ownClocks = IntStream.range(0, setOf.length)
                .mapToObj(identity -> byOwner.getOrDefault(identity, List.of()).stream()
                        .mapToInt(clock -> clock.index())
                        .toArray())
                .toArray(int[][]::new);
        order = group.unmoved();
        permutation = group.unmoved();
        linked = new boolean[setOf.length];
        colours = new long[setOf.length];
        nextColours = new long[setOf.length];
        weights = new long[dimension];
        clockImages = new int[dimension];
        sortedDiscrete = new int[network.stateLength()];
        sortedZone = Dbm.zero(dimension);
    }

    /** Computes the canonical form, which {@link #discrete}, {@link #zone} and {@link #permutation} then return. */
    public void sort(int[] discrete, Dbm zone) {
        ClockPermutation.weigh(zone, weights);
        for (int identity = 0; identity < order.length; identity++) {
            order[identity] = identity;
            colours[identity] = setOf[identity] + 1L;
            linked[identity] = false;
        }
        boolean hasLinks = recolour(discrete);
        int classes = arrange();
        for (int round = 0; hasLinks && classes < order.length && round < 2 * order.length; round++) {
            recolour(discrete);
            int refined = arrange();
            hasLinks = refined > classes || breakLinkedTie();
            classes = refined > classes ? refined : arrange();
        }
        for (int place = 0; place < order.length; place++) {
            permutation[order[place]] = place;
        }
        group.rename(discrete, permutation, sortedDiscrete);
        group.renumberClocks(permutation, clockImages);
        ClockPermutation.apply(clockImages, zone, sortedZone);
    }

    /** Refines colours once, and returns whether there are links. A matrix entry at its initial value is no link. */
    private boolean recolour(int[] discrete) {
        boolean hasLinks = false;
        System.arraycopy(colours, 0, nextColours, 0, colours.length);
        for (int at = 0; at < telling.length; at++) {
            IndexedVariable slot = telling[at];
            int value = discrete[slot.index()];
            int held = slot.identityIn(value);
            if (held != IndexedVariable.NOBODY || slot.owners().length == 1 || value != defaults[at]) {
                hasLinks |= spread(slot, value, held);
            }
        }
        for (int identity = 0; identity < colours.length; identity++) {
            colours[identity] = Hashing.finish(nextColours[identity]);
        }
        return hasLinks;
    }

    private boolean spread(IndexedVariable slot, int value, int held) {
        int[] owners = slot.owners();
        int first = owners.length > 0 ? owners[0] : held;
        boolean links = held != IndexedVariable.NOBODY && held != first;
        long hash =
                Hashing.fold(Hashing.fold(1, slot.family()), held == IndexedVariable.NOBODY ? value : ~colours[held]);
        for (int owner : owners) {
            links |= owner != first;
            hash = Hashing.fold(Hashing.fold(hash, colours[owner]), (owner == held ? 2 : 0) + (owner == first ? 1 : 0));
        }
        for (int role = 0; role <= owners.length; role++) {
            int identity = role < owners.length ? owners[role] : held;
            if (identity != IndexedVariable.NOBODY) {
                nextColours[identity] += Hashing.finish(Hashing.fold(hash, role));
                linked[identity] |= links;
            }
        }
        return links;
    }

    /** Sorts by insertion, since a step leaves most identities in order. Returns the number of distinct colours. */
    private int arrange() {
        for (int next = 1; next < order.length; next++) {
            int identity = order[next];
            int place = next;
            for (; place > 0 && comesBefore(identity, order[place - 1]); place--) {
                order[place] = order[place - 1];
            }
            order[place] = identity;
        }
        int classes = 1;
        for (int place = 1; place < order.length; place++) {
            classes += colours[order[place]] == colours[order[place - 1]] ? 0 : 1;
        }
        return classes;
    }

    private boolean comesBefore(int one, int other) {
        if (setOf[one] != setOf[other] || colours[one] != colours[other]) {
            return setOf[one] == setOf[other] && colours[one] < colours[other];
        }
        for (int at = 0; at < ownClocks[one].length; at++) {
            long difference = weights[ownClocks[one][at]] - weights[ownClocks[other][at]];
            if (difference != 0) {
                return difference < 0;
            }
        }
        return false;
    }

    private boolean breakLinkedTie() {
        for (int place = 1; place < order.length; place++) {
            int identity = order[place - 1];
            if (linked[identity] && colours[identity] == colours[order[place]]) {
                colours[identity]--;
                return true;
            }
        }
        return false;
    }

    public int[] discrete() {
        return sortedDiscrete;
    }

    public Dbm zone() {
        return sortedZone;
    }

    /** The permutation that maps the given state to its canonical form. */
    public int[] permutation() {
        return permutation;
    }
}
