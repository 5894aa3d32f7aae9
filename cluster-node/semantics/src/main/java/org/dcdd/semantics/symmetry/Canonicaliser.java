package org.dcdd.semantics.symmetry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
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
    private final IndexedVariable[] keyVariables;
    private final int[] initialValues;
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
    private final int[] canonicalDiscrete;
    private final Dbm canonicalZone;

    public Canonicaliser(SymmetryGroup group, Network network, int dimension) {
        this.group = group;
        keyVariables = Arrays.stream(group.variables)
                .filter(variable -> variable.owners().length > 0 || variable.mayHoldIdentity())
                .toArray(IndexedVariable[]::new);
        initialValues = Arrays.stream(keyVariables)
                .mapToInt(variable -> variable.index() < network.cells().size()
                        ? network.cells().get(variable.index()).initial()
                        : 0)
                .toArray();
        setOf = group.setOfIdentity();
        List<IndexedVariable> singlyOwned = Arrays.stream(group.clocks)
                .filter(clock -> clock.owners().length == 1)
                .sorted(Comparator.comparingInt(IndexedVariable::family))
                .toList();
        ownClocks = Arrays.stream(group.byOwner(singlyOwned))
                .map(own -> Arrays.stream(own).mapToInt(IndexedVariable::index).toArray())
                .toArray(int[][]::new);
        order = group.trivialPermutation();
        permutation = group.trivialPermutation();
        linked = new boolean[setOf.length];
        colours = new long[setOf.length];
        nextColours = new long[setOf.length];
        weights = new long[dimension];
        clockImages = new int[dimension];
        canonicalDiscrete = new int[network.stateLength()];
        canonicalZone = Dbm.zero(dimension);
    }

    /** Computes the canonical form, which {@link #discrete}, {@link #zone} and {@link #permutation} then return. */
    public void canonicalise(int[] discrete, Dbm zone) {
        ClockPermutation.computeWeights(zone, weights);
        for (int identity = 0; identity < order.length; identity++) {
            order[identity] = identity;
            colours[identity] = setOf[identity] + 1L;
            linked[identity] = false;
        }
        boolean hasLinks = refineColours(discrete);
        int classes = sortIdentities();
        for (int round = 0; hasLinks && classes < order.length && round < 2 * order.length; round++) {
            refineColours(discrete);
            int refined = sortIdentities();
            hasLinks = refined > classes || breakLinkedTie();
            classes = refined > classes ? refined : sortIdentities();
        }
        for (int position = 0; position < order.length; position++) {
            permutation[order[position]] = position;
        }
        group.permute(discrete, permutation, canonicalDiscrete);
        group.permuteClocks(permutation, clockImages);
        ClockPermutation.apply(clockImages, zone, canonicalZone);
    }

    /** Refines colours once, and returns whether there are links. A matrix entry at its initial value is no link. */
    private boolean refineColours(int[] discrete) {
        boolean hasLinks = false;
        System.arraycopy(colours, 0, nextColours, 0, colours.length);
        for (int at = 0; at < keyVariables.length; at++) {
            IndexedVariable variable = keyVariables[at];
            int value = discrete[variable.index()];
            int stored = variable.identityIn(value);
            if (stored != IndexedVariable.NO_IDENTITY || variable.owners().length == 1 || value != initialValues[at]) {
                hasLinks |= addToColours(variable, value, stored);
            }
        }
        for (int identity = 0; identity < colours.length; identity++) {
            colours[identity] = Hashing.finish(nextColours[identity]);
        }
        return hasLinks;
    }

    private boolean addToColours(IndexedVariable variable, int value, int stored) {
        int[] owners = variable.owners();
        int first = owners.length > 0 ? owners[0] : stored;
        boolean links = stored != IndexedVariable.NO_IDENTITY && stored != first;
        long hash = Hashing.fold(
                Hashing.fold(1, variable.family()), stored == IndexedVariable.NO_IDENTITY ? value : ~colours[stored]);
        for (int owner : owners) {
            links |= owner != first;
            hash = Hashing.fold(
                    Hashing.fold(hash, colours[owner]), (owner == stored ? 2 : 0) + (owner == first ? 1 : 0));
        }
        for (int role = 0; role <= owners.length; role++) {
            int identity = role < owners.length ? owners[role] : stored;
            if (identity != IndexedVariable.NO_IDENTITY) {
                nextColours[identity] += Hashing.finish(Hashing.fold(hash, role));
                linked[identity] |= links;
            }
        }
        return links;
    }

    /** Sorts by insertion, since a step leaves most identities in order. Returns the number of distinct colours. */
    private int sortIdentities() {
        for (int next = 1; next < order.length; next++) {
            int identity = order[next];
            int position = next;
            for (; position > 0 && comesBefore(identity, order[position - 1]); position--) {
                order[position] = order[position - 1];
            }
            order[position] = identity;
        }
        int classes = 1;
        for (int position = 1; position < order.length; position++) {
            classes += colours[order[position]] == colours[order[position - 1]] ? 0 : 1;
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
        for (int position = 1; position < order.length; position++) {
            int identity = order[position - 1];
            if (linked[identity] && colours[identity] == colours[order[position]]) {
                colours[identity]--;
                return true;
            }
        }
        return false;
    }

    public int[] discrete() {
        return canonicalDiscrete;
    }

    public Dbm zone() {
        return canonicalZone;
    }

    /** The permutation that maps the given state to its canonical form. */
    public int[] permutation() {
        return permutation;
    }
}
