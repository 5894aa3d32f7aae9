package org.dcdd.harness.stress;

import org.dcdd.diagram.layer.LocalChain;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.layer.NodeRef;
import org.dcdd.diagram.layer.ZoneDiagram;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZZ_Result;

/** Two threads add the same zone to an empty diagram, so that they race to make each level and each node. */
@JCStressTest
@Outcome(id = "true, true, true", expect = Expect.ACCEPTABLE, desc = "Both have the same root, which holds the zone.")
@Outcome(expect = Expect.FORBIDDEN, desc = "A node was made twice, or was read before its contents.")
@State
public class EqualUnionsAtOnce {
    private static final int DIMENSION = 3;

    private final ZoneDiagram first = ZoneDiagram.open(DIMENSION, NodeFormat.PACKED, new LocalChain(1));
    private final ZoneDiagram second = first.branch();
    private long firstRoot;
    private long secondRoot;

    private static Dbm zone() {
        Dbm zone = Dbm.unconstrained(DIMENSION);
        zone.constrain(1, 0, Bounds.atMost(3));
        zone.constrain(2, 0, Bounds.atMost(5));
        return zone;
    }

    private static long add(ZoneDiagram diagram) {
        diagram.queueForUnion(zone());
        diagram.askUnion(NodeRef.FALSE, ZoneDiagram.Union.STRICT);
        diagram.finish();
        return diagram.takeUnion();
    }

    private static boolean includes(ZoneDiagram diagram, long root) {
        diagram.askInclusion(root, NodeRef.FALSE, zone());
        diagram.finish();
        return diagram.takeInclusion();
    }

    @Actor
    public void addInFirst(ZZZ_Result result) {
        firstRoot = add(first);
        result.r1 = includes(first, firstRoot);
    }

    @Actor
    public void addInSecond(ZZZ_Result result) {
        secondRoot = add(second);
        result.r2 = includes(second, secondRoot);
    }

    @Arbiter
    public void compareRoots(ZZZ_Result result) {
        result.r3 = firstRoot == secondRoot;
    }
}
