package org.dcdd.diagram.cmd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;
import org.dcdd.zone.MinimalConstraints;

/** Splits the labels of sibling nodes until no two overlap, at any depth. This can make exponentially many nodes. */
final class Determiniser {

    private final CmdNodeTable nodes;

    /** The nodes that are known to be deterministic. */
    private final BitSet done = new BitSet();

    /** A sibling node, with its label as a DBM. */
    private record Sibling(int node, Dbm zone) {}

    Determiniser(CmdNodeTable nodes) {
        this.nodes = nodes;
    }

    int determinise(int root) {
        return root == CmdNodeTable.EMPTY ? root : determinise(root, Dbm.unconstrained(nodes.dimension));
    }

    /** Drops children that are disjoint from {@code above}, the intersection of the labels down to this node's. */
    private int determinise(int node, Dbm above) {
        if (nodes.isLeaf(node) || done.get(node)) {
            return node;
        }
        List<Sibling> siblings = new ArrayList<>();
        // Leaves go first, because a leaf need not be split by the siblings that are added after it.
        int[] children = nodes.children(node);
        Arrays.stream(children).filter(nodes::isLeaf).forEach(child -> addSibling(child, above, siblings));
        Arrays.stream(children)
                .filter(child -> !nodes.isLeaf(child))
                .forEach(child -> addSibling(child, above, siblings));
        int result = nodes.inner(
                nodes.label(node),
                siblings.stream().mapToInt(other -> descend(other, above)).toArray());
        if (result != CmdNodeTable.EMPTY) {
            done.set(result);
        }
        return result;
    }

    private int descend(Sibling other, Dbm above) {
        Dbm within = above.copy();
        return within.constrain(other.zone()) ? determinise(other.node(), within) : CmdNodeTable.EMPTY;
    }

    /** Adds a sibling to a list of disjoint siblings, and splits labels to keep the list disjoint. */
    private void addSibling(int sibling, Dbm above, List<Sibling> siblings) {
        Constraints label = nodes.constraints(sibling);
        Dbm zone = Dbm.unconstrained(nodes.dimension);
        if (!zone.constrain(label)) {
            return;
        }
        Federation rest = Federation.of(zone);
        Dbm both = zone.copy();
        List<Sibling> split = new ArrayList<>();
        for (Sibling other : siblings) {
            both.set(other.zone());
            boolean overlaps = both.constrain(label);
            rest = overlaps ? rest.minus(nodes.constraints(other.node())) : rest;
            if (!overlaps || nodes.isLeaf(other.node())) {
                split.add(other);
            } else {
                Federation outside = Federation.of(other.zone()).minus(label);
                outside.zones().forEach(part -> split.add(restricted(other.node(), part)));
                int united = nodes.inner(
                        CmdNodeTable.NONE,
                        nodes.relabelled(other.node(), CmdNodeTable.NONE),
                        nodes.relabelled(sibling, CmdNodeTable.NONE));
                split.add(restricted(united, both.copy()));
            }
        }
        rest.zones()
                .forEach(part -> split.add(part.equals(zone) ? new Sibling(sibling, zone) : restricted(sibling, part)));
        siblings.clear();
        split.stream().filter(other -> above.copy().constrain(other.zone())).forEach(siblings::add);
    }

    private Sibling restricted(int node, Dbm part) {
        return new Sibling(nodes.relabelled(node, nodes.labelFor(MinimalConstraints.of(part))), part);
    }

    long bytes() {
        return done.size() / Byte.SIZE;
    }
}
