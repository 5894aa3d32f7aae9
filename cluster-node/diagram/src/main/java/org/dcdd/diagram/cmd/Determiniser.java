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
    private record Cell(int node, Dbm zone) {}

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
        List<Cell> cells = new ArrayList<>();
        // Leaves go first, because a leaf need not be split by the siblings that are added after it.
        int[] children = nodes.children(node);
        Arrays.stream(children).filter(nodes::isLeaf).forEach(child -> lay(child, above, cells));
        Arrays.stream(children).filter(child -> !nodes.isLeaf(child)).forEach(child -> lay(child, above, cells));
        int result = nodes.inner(
                nodes.label(node),
                cells.stream().mapToInt(cell -> descend(cell, above)).toArray());
        if (result != CmdNodeTable.EMPTY) {
            done.set(result);
        }
        return result;
    }

    private int descend(Cell cell, Dbm above) {
        Dbm within = above.copy();
        return within.constrain(cell.zone()) ? determinise(cell.node(), within) : CmdNodeTable.EMPTY;
    }

    /** Adds a sibling to a list of disjoint siblings, and splits labels to keep the list disjoint. */
    private void lay(int sibling, Dbm above, List<Cell> cells) {
        Constraints faces = nodes.constraints(sibling);
        Dbm zone = Dbm.unconstrained(nodes.dimension);
        if (!zone.constrain(faces)) {
            return;
        }
        Federation rest = Federation.of(zone);
        Dbm both = zone.copy();
        List<Cell> laid = new ArrayList<>();
        for (Cell cell : cells) {
            both.set(cell.zone());
            boolean overlaps = both.constrain(faces);
            rest = overlaps ? rest.minus(nodes.constraints(cell.node())) : rest;
            if (!overlaps || nodes.isLeaf(cell.node())) {
                laid.add(cell);
            } else {
                Federation.of(cell.zone()).minus(faces).zones().forEach(part -> laid.add(cut(cell.node(), part)));
                int united = nodes.inner(
                        CmdNodeTable.NONE,
                        nodes.relabelled(cell.node(), CmdNodeTable.NONE),
                        nodes.relabelled(sibling, CmdNodeTable.NONE));
                laid.add(cut(united, both.copy()));
            }
        }
        rest.zones().forEach(part -> laid.add(part.equals(zone) ? new Cell(sibling, zone) : cut(sibling, part)));
        cells.clear();
        laid.stream().filter(cell -> above.copy().constrain(cell.zone())).forEach(cells::add);
    }

    private Cell cut(int node, Dbm part) {
        return new Cell(nodes.relabelled(node, nodes.labelFor(MinimalConstraints.of(part))), part);
    }

    long bytes() {
        return done.size() / Byte.SIZE;
    }
}
