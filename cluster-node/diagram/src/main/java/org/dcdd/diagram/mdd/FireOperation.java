package org.dcdd.diagram.mdd;

import org.dcdd.diagram.layer.MddEdges;
import org.dcdd.diagram.mdd.FiringFrame.Phase;
import org.dcdd.diagram.mdd.Relations.Arc;
import org.jspecify.annotations.Nullable;

/**
 * The Fire and Saturate procedures of saturation, on one level. It applies a relation to the edges of a node, and then
 * fires the events whose top is this level to a fixpoint. Only then does the result enter the unique table. So the
 * children of a node under construction are always saturated, and its states are all reachable when prefixed with the
 * target values of the frames above.
 *
 * <p>Two optimisations go beyond Chung and Ciardo. If the relation leaves this level unchanged, and the level's events
 * use none of the levels that were touched (see {@link FiringResult}), they commute with all that has happened, and the
 * result is as saturated as the source was. And an event that overwrites this level without reading it is fired once,
 * from the union of all children.
 */
final class FireOperation implements LevelOperation {
    /** Returned by a phase or an arc that is complete. Any other value is {@link OperationCall#PENDING} or a fault. */
    private static final long THROUGH = 0;

    /** A counter can grow a node without any call to the next level, and must not keep the layer from pausing. */
    private static final int ARCS_BETWEEN_BREATHS = 1024;

    private final OperationRunner shop;
    private final Relations relations;
    private final FiringFrame frame;
    private final NodeBuilder draft;
    private final MddEdges source = new MddEdges();
    private final int below;

    /** Caches the event arcs of the smallest values, beyond which most levels do not go. */
    private final Relations.@Nullable ArcList[] fans = new Relations.ArcList[16];

    /** Whether the relation leaves this level unchanged. */
    private boolean passes;

    FireOperation(OperationRunner shop, FiringFrame frame) {
        this.shop = shop;
        this.relations = shop.relations;
        this.frame = frame;
        this.draft = frame.draft;
        this.below = frame.level + 1;
    }

    /** The frame may hold progress from before a pause, even from another layer. */
    @Override
    public void begin() {
        shop.read(frame.level, frame.node, source);
        if (frame.verb == Opcode.SATURATE) {
            passes = true;
            frame.touch(frame.level, relations.levels());
        } else {
            passes = relations.top(frame.operand) != frame.level;
            frame.touch(relations.top(frame.operand), relations.bottom(frame.operand));
        }
    }

    @Override
    public long advance() {
        while (frame.phase != Phase.DONE) {
            long halt = switch (frame.phase) {
                case APPLYING -> applyRelation();
                case TAKING_TURNS -> takeTurns();
                case GATHERING -> gather();
                case OVERWRITING, DONE -> overwrite();
            };
            if (halt != THROUGH) {
                return halt;
            }
        }
        if (draft.row.size() == 0) {
            return OperationCall.EMPTY;
        }
        return FiringResult.result(
                draft.row.hasSameEdgesAs(source) ? frame.node : shop.tables.intern(frame.level, draft.row), frame);
    }

    private long applyRelation() {
        while (frame.arc != NodeBuilder.NO_ARC || frame.edgesTaken < source.size()) {
            if (frame.arc == NodeBuilder.NO_ARC) {
                frame.value = source.value(frame.edgesTaken);
                frame.child = source.child(frame.edgesTaken++);
                frame.startArc(0);
            }
            long halt = passes
                    ? follow(frame.verb, frame.operand, frame.value)
                    : followAll(frame.verb, relations.arcs(frame.operand, frame.value));
            if (halt != THROUGH) {
                return halt;
            }
            frame.startArc(NodeBuilder.NO_ARC);
        }
        frame.phase = Phase.DONE;
        if (frame.verb != Opcode.IMAGE
                && draft.row.size() > 0
                && relations.eventsUse(frame.level, frame.firstTouched, frame.lastTouched)) {
            frame.phase = Phase.TAKING_TURNS;
            frame.hasGrown = true;
            draft.beginSaturation();
        }
        return THROUGH;
    }

    private long takeTurns() {
        for (int arcs = 0; !draft.isSaturated(); arcs++) {
            if (arcs == ARCS_BETWEEN_BREATHS) {
                shop.fuel -= arcs;
                return OperationCall.PENDING;
            }
            Relations.ArcList fan = eventsFrom(draft.nextValue());
            if (frame.arc == NodeBuilder.NO_ARC) {
                frame.value = draft.nextValue();
                frame.child = draft.childOf(frame.value);
                frame.startArc(draft.takeArc(fan));
            }
            long halt = frame.arc == NodeBuilder.NO_ARC ? THROUGH : follow(Opcode.FIRE, fan.arcs()[frame.arc]);
            if (halt != THROUGH) {
                return halt;
            }
            frame.startArc(NodeBuilder.NO_ARC);
        }
        frame.phase = frame.hasGrown && relations.overwrites(frame.level).length > 0 ? Phase.GATHERING : Phase.DONE;
        frame.hasGrown = false;
        frame.child = OperationCall.EMPTY;
        frame.edgesGathered = 0;
        return THROUGH;
    }

    private Relations.ArcList eventsFrom(int value) {
        if (value < 0 || value >= fans.length) {
            return relations.events(frame.level, value);
        }
        Relations.ArcList fan = fans[value];
        if (fan == null) {
            fan = relations.events(frame.level, value);
            fans[value] = fan;
        }
        return fan;
    }

    private long gather() {
        for (; frame.edgesGathered < draft.row.size(); frame.edgesGathered++) {
            long united = shop.unite(below, frame.child, draft.row.child(frame.edgesGathered));
            if (united == OperationCall.PENDING) {
                return united;
            }
            frame.child = (int) united;
        }
        frame.phase = Phase.OVERWRITING;
        frame.startArc(0);
        return THROUGH;
    }

    private long overwrite() {
        long halt = followAll(Opcode.FIRE, relations.overwrites(frame.level));
        if (halt == THROUGH) {
            frame.phase = Phase.TAKING_TURNS;
            frame.startArc(NodeBuilder.NO_ARC);
        }
        return halt;
    }

    private long followAll(Opcode verb, Arc[] arcs) {
        for (; frame.arc < arcs.length; frame.startArc(frame.arc + 1)) {
            long halt = follow(verb, arcs[frame.arc]);
            if (halt != THROUGH) {
                return halt;
            }
        }
        return THROUGH;
    }

    private long follow(Opcode verb, Arc arc) {
        frame.event = arc.event();
        if (!arc.open()) {
            return follow(verb, arc.rest(), arc.target());
        }
        while (true) {
            if (!frame.hasTarget) {
                long next = shop.least(below, relations.targetsAbove(arc.rest(), frame.target), frame.child);
                if (next == OperationCall.PENDING || next == Relations.FAULT || next == Relations.NOTHING) {
                    return next == Relations.NOTHING ? THROUGH : next;
                }
                frame.target = next;
                frame.hasTarget = true;
            }
            long halt = follow(verb, relations.restFor(arc.rest(), (int) frame.target), (int) frame.target);
            if (halt != THROUGH) {
                return halt;
            }
            frame.hasTarget = false;
            frame.fired = FiringFrame.NOT_YET;
        }
    }

    /** Applies a residual relation to the frame's child, and unites the result into the child of the target value. */
    private long follow(Opcode verb, int rest, int target) {
        frame.target = target;
        if (frame.fired == FiringFrame.NOT_YET) {
            long fired = shop.fire(below, verb, rest, frame.child);
            if (fired == OperationCall.PENDING || fired == Relations.FAULT) {
                return fired;
            }
            frame.fired = fired;
        }
        if (frame.fired == OperationCall.EMPTY) {
            return THROUGH;
        }
        int known = draft.childOf(target);
        long united = shop.unite(below, known, FiringResult.nodeOf(frame.fired));
        // The states that one overwrite adds are sources for the next, so a single round can chain them all.
        long gathered = united == OperationCall.PENDING || united == known || frame.phase != Phase.OVERWRITING
                ? frame.child
                : shop.unite(below, frame.child, FiringResult.nodeOf(frame.fired));
        if (united == OperationCall.PENDING || gathered == OperationCall.PENDING) {
            return OperationCall.PENDING;
        }
        frame.child = (int) gathered;
        if (frame.phase != Phase.APPLYING) {
            shop.noteFired(frame.event);
        }
        if (united != known) {
            grow(target, (int) united);
        }
        return THROUGH;
    }

    private void grow(int value, int child) {
        FiringResult.passUp(frame.fired, frame);
        if (frame.phase == Phase.APPLYING) {
            draft.put(value, child);
            return;
        }
        frame.touch(frame.level, relations.bottomOfEvent(frame.event));
        frame.hasGrown = true;
        if (frame.phase == Phase.TAKING_TURNS) {
            draft.noteUseful(value, eventsFrom(frame.value).exits());
        }
        draft.grow(value, child);
    }
}
