package org.dcdd.diagram.cmd;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import org.agrona.collections.Int2IntHashMap;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.MinimalConstraints;

/** Operations on immutable clock matrix diagrams that share a unique table. A root has no label. For one thread. */
public final class MatrixDiagrams {
    /** The diagram for the empty set. */
    public static final int EMPTY = CmdNodeTable.EMPTY;

    private static final int UNKNOWN = -2;

    final CmdNodeTable nodes;
    private final Expansion expansion;
    private final Determiniser determiniser;
    private final InclusionCheck inclusion;
    private final MinimalConstraints minimizer;
    private final Constraints minimal = new Constraints();

    /** @param memoryCheck gets the bytes of all nodes whenever one is made, and may throw to abort the operation */
    public MatrixDiagrams(int dimension, ExpansionHeuristic heuristic, LongConsumer memoryCheck) {
        this(new CmdNodeTable(dimension, memoryCheck), heuristic);
    }

    private MatrixDiagrams(CmdNodeTable nodes, ExpansionHeuristic heuristic) {
        this.nodes = nodes;
        expansion = new Expansion(nodes, heuristic);
        determiniser = new Determiniser(nodes);
        inclusion = new InclusionCheck(nodes);
        minimizer = new MinimalConstraints(nodes.dimension);
    }

    /** Returns the union of a diagram and a zone, expanded where the zone was inserted. */
    public int add(int diagram, Dbm zone) {
        minimizer.find(zone, minimal);
        int[] atoms = nodes.labelFor(minimal);
        return diagram == EMPTY ? nodes.inner(CmdNodeTable.NONE, nodes.leaf(atoms)) : expansion.add(diagram, atoms);
    }

    /** Returns the union: the children of both roots under one root, expanded. The children may overlap. */
    public int unite(int one, int other) {
        int united = nodes.inner(CmdNodeTable.NONE, one, other);
        return united == EMPTY || nodes.isLeaf(united)
                ? united
                : expansion.expand(CmdNodeTable.NONE, nodes.children(united));
    }

    /** Returns the intersection, by attaching the second diagram to each leaf of the first. Keeps determinism. */
    public int intersect(int one, int other) {
        return one == EMPTY ? EMPTY : attachToLeaves(one, other, new Int2IntHashMap(UNKNOWN));
    }

    private int attachToLeaves(int node, int attached, Int2IntHashMap done) {
        if (done.get(node) == UNKNOWN) {
            int[] children = nodes.isLeaf(node)
                    ? new int[] {attached}
                    : Arrays.stream(nodes.children(node))
                            .map(child -> attachToLeaves(child, attached, done))
                            .toArray();
            done.put(node, nodes.inner(nodes.label(node), children));
        }
        return done.get(node);
    }

    public int reset(int diagram, int clock) {
        return transform(diagram, zone -> zone.assign(clock, 0, 0));
    }

    public int delay(int diagram) {
        return transform(diagram, Dbm::delay);
    }

    /** Applies a change to each whole path, because resets and delays do not distribute over intersection. */
    private int transform(int diagram, Consumer<Dbm> change) {
        int[] result = {EMPTY};
        forEachZone(diagram, zone -> {
            change.accept(zone);
            result[0] = add(result[0], zone);
        });
        return result[0];
    }

    /** Returns an equivalent diagram in which no two siblings have overlapping labels. */
    public int determinise(int diagram) {
        return determiniser.determinise(diagram);
    }

    public boolean includes(int diagram, Dbm zone) {
        return diagram != EMPTY && inclusion.exactly(diagram, zone);
    }

    /** A much faster, incomplete inclusion test. Until determinisation it finds each added zone and its subsets. */
    public boolean includesOnOnePath(int diagram, Dbm zone) {
        return diagram != EMPTY && inclusion.onSomePath(diagram, zone);
    }

    /** Passes a new DBM for each non-empty path to the consumer. */
    public void forEachZone(int diagram, Consumer<Dbm> consumer) {
        if (diagram != EMPTY) {
            walk(diagram, Dbm.unconstrained(nodes.dimension), consumer);
        }
    }

    private void walk(int node, Dbm above, Consumer<Dbm> consumer) {
        Dbm zone = above.copy();
        if (!zone.constrain(nodes.constraints(node))) {
            return;
        }
        if (nodes.isLeaf(node)) {
            consumer.accept(zone);
        }
        for (int child : nodes.children(node)) {
            walk(child, zone, consumer);
        }
    }

    /** Collects garbage by copying to a new table. The consumer gets the function that copies one diagram. */
    public MatrixDiagrams collect(Consumer<IntUnaryOperator> rootCopier) {
        CmdNodeTable target = nodes.emptyCopy();
        int[] copies = new int[nodes.size()];
        Arrays.fill(copies, UNKNOWN);
        rootCopier.accept(diagram -> diagram == EMPTY ? EMPTY : copy(diagram, target, copies));
        return new MatrixDiagrams(target, expansion.heuristic());
    }

    private int copy(int node, CmdNodeTable target, int[] copies) {
        if (copies[node] == UNKNOWN) {
            int[] label = target.labelFor(nodes.constraints(node));
            int[] children = nodes.children(node);
            Arrays.setAll(children, index -> copy(children[index], target, copies));
            copies[node] = children.length == 0 ? target.leaf(label) : target.inner(label, children);
        }
        return copies[node];
    }

    public int nodeCount() {
        return nodes.size();
    }

    public long bytes() {
        return nodes.bytes();
    }

    public long cacheBytes() {
        return determiniser.bytes();
    }
}
