package org.dcdd.diagram.mdd;

import org.dcdd.diagram.layer.MddEdges;
import org.dcdd.diagram.mdd.CallFrame.Phase;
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
    /** Returned by a phase or an arc that is complete. Any other value is {@link CallFrame#PENDING} or a fault. */
    private static final long FINISHED = 0;

    /** A counter can grow a node without any call to the next level, and must not keep the layer from pausing. */
    private static final int ARCS_PER_PAUSE_CHECK = 1024;

    private final OperationRunner runner;
    private final Relations relations;
    private final CallFrame frame;
    private final NodeBuilder builder;
    private final MddEdges source = new MddEdges();
    private final int below;

    /** Caches the event arcs of the smallest values, beyond which most levels do not go. */
    private final Relations.@Nullable ArcList[] arcsOfValue = new Relations.ArcList[16];

    /** Whether the relation leaves this level unchanged. */
    private boolean keepsLevel;

    FireOperation(OperationRunner runner, CallFrame frame) {
        this.runner = runner;
        this.relations = runner.relations;
        this.frame = frame;
        this.builder = frame.builder;
        this.below = frame.level + 1;
    }

    /** The frame may hold progress from before a pause, even from another layer. */
    @Override
    public void begin() {
        runner.read(frame.level, frame.node, source);
        if (frame.opcode == Opcode.SATURATE) {
            keepsLevel = true;
            frame.touch(frame.level, relations.levels());
        } else {
            keepsLevel = relations.top(frame.operand) != frame.level;
            frame.touch(relations.top(frame.operand), relations.bottom(frame.operand));
        }
    }

    @Override
    public long advance() {
        while (frame.phase != Phase.DONE) {
            long halt = switch (frame.phase) {
                case APPLYING -> applyRelation();
                case TAKING_TURNS -> takeTurns();
                case GATHERING -> uniteChildren();
                case OVERWRITING, DONE -> overwrite();
            };
            if (halt != FINISHED) {
                return halt;
            }
        }
        if (builder.edges.size() == 0) {
            return CallFrame.EMPTY;
        }
        return FiringResult.result(
                builder.edges.hasSameEdgesAs(source) ? frame.node : runner.tables.intern(frame.level, builder.edges),
                frame);
    }

    private long applyRelation() {
        while (frame.arc != NodeBuilder.NO_ARC || frame.edgesTaken < source.size()) {
            if (frame.arc == NodeBuilder.NO_ARC) {
                frame.value = source.value(frame.edgesTaken);
                frame.child = source.child(frame.edgesTaken++);
                frame.startArc(0);
            }
            long halt = keepsLevel
                    ? follow(frame.opcode, frame.operand, frame.value)
                    : followAll(frame.opcode, relations.arcs(frame.operand, frame.value));
            if (halt != FINISHED) {
                return halt;
            }
            frame.startArc(NodeBuilder.NO_ARC);
        }
        frame.phase = Phase.DONE;
        if (frame.opcode != Opcode.IMAGE
                && builder.edges.size() > 0
                && relations.eventsUse(frame.level, frame.firstTouched, frame.lastTouched)) {
            frame.phase = Phase.TAKING_TURNS;
            frame.hasGrown = true;
            builder.beginSaturation();
        }
        return FINISHED;
    }

    private long takeTurns() {
        for (int arcs = 0; !builder.isSaturated(); arcs++) {
            if (arcs == ARCS_PER_PAUSE_CHECK) {
                runner.fuel -= arcs;
                return CallFrame.PENDING;
            }
            Relations.ArcList arcList = eventsFrom(builder.nextValue());
            if (frame.arc == NodeBuilder.NO_ARC) {
                frame.value = builder.nextValue();
                frame.child = builder.childOf(frame.value);
                frame.startArc(builder.takeArc(arcList));
            }
            long halt = frame.arc == NodeBuilder.NO_ARC ? FINISHED : follow(Opcode.FIRE, arcList.arcs()[frame.arc]);
            if (halt != FINISHED) {
                return halt;
            }
            frame.startArc(NodeBuilder.NO_ARC);
        }
        frame.phase = frame.hasGrown && relations.overwrites(frame.level).length > 0 ? Phase.GATHERING : Phase.DONE;
        frame.hasGrown = false;
        frame.child = CallFrame.EMPTY;
        frame.edgesGathered = 0;
        return FINISHED;
    }

    private Relations.ArcList eventsFrom(int value) {
        if (value < 0 || value >= arcsOfValue.length) {
            return relations.events(frame.level, value);
        }
        Relations.ArcList arcList = arcsOfValue[value];
        if (arcList == null) {
            arcList = relations.events(frame.level, value);
            arcsOfValue[value] = arcList;
        }
        return arcList;
    }

    private long uniteChildren() {
        for (; frame.edgesGathered < builder.edges.size(); frame.edgesGathered++) {
            long united = runner.unite(below, frame.child, builder.edges.child(frame.edgesGathered));
            if (united == CallFrame.PENDING) {
                return united;
            }
            frame.child = (int) united;
        }
        frame.phase = Phase.OVERWRITING;
        frame.startArc(0);
        return FINISHED;
    }

    private long overwrite() {
        long halt = followAll(Opcode.FIRE, relations.overwrites(frame.level));
        if (halt == FINISHED) {
            frame.phase = Phase.TAKING_TURNS;
            frame.startArc(NodeBuilder.NO_ARC);
        }
        return halt;
    }

    private long followAll(Opcode opcode, Arc[] arcs) {
        for (; frame.arc < arcs.length; frame.startArc(frame.arc + 1)) {
            long halt = follow(opcode, arcs[frame.arc]);
            if (halt != FINISHED) {
                return halt;
            }
        }
        return FINISHED;
    }

    private long follow(Opcode opcode, Arc arc) {
        frame.event = arc.event();
        if (!arc.open()) {
            return follow(opcode, arc.residual(), arc.target());
        }
        while (true) {
            if (!frame.hasTarget) {
                long next = runner.minimum(below, relations.targetsAbove(arc.residual(), frame.target), frame.child);
                if (next == CallFrame.PENDING || next == Relations.FAULT || next == Relations.NOTHING) {
                    return next == Relations.NOTHING ? FINISHED : next;
                }
                frame.target = next;
                frame.hasTarget = true;
            }
            long halt = follow(opcode, relations.residualFor(arc.residual(), (int) frame.target), (int) frame.target);
            if (halt != FINISHED) {
                return halt;
            }
            frame.hasTarget = false;
            frame.fired = CallFrame.NOT_YET;
        }
    }

    /** Applies a residual relation to the frame's child, and unites the result into the child of the target value. */
    private long follow(Opcode opcode, int residual, int target) {
        frame.target = target;
        if (frame.fired == CallFrame.NOT_YET) {
            long fired = runner.fire(below, opcode, residual, frame.child);
            if (fired == CallFrame.PENDING || fired == Relations.FAULT) {
                return fired;
            }
            frame.fired = fired;
        }
        if (frame.fired == CallFrame.EMPTY) {
            return FINISHED;
        }
        int known = builder.childOf(target);
        long united = runner.unite(below, known, FiringResult.nodeOf(frame.fired));
        // The states that one overwrite adds are sources for the next, so a single round can chain them all.
        long gathered = united == CallFrame.PENDING || united == known || frame.phase != Phase.OVERWRITING
                ? frame.child
                : runner.unite(below, frame.child, FiringResult.nodeOf(frame.fired));
        if (united == CallFrame.PENDING || gathered == CallFrame.PENDING) {
            return CallFrame.PENDING;
        }
        frame.child = (int) gathered;
        if (frame.phase != Phase.APPLYING) {
            runner.firedEvents.set(frame.event);
        }
        if (united != known) {
            grow(target, (int) united);
        }
        return FINISHED;
    }

    private void grow(int value, int child) {
        FiringResult.addTouchedLevels(frame.fired, frame);
        if (frame.phase == Phase.APPLYING) {
            builder.put(value, child);
            return;
        }
        frame.touch(frame.level, relations.bottomOfEvent(frame.event));
        frame.hasGrown = true;
        if (frame.phase == Phase.TAKING_TURNS) {
            builder.noteUseful(value, eventsFrom(frame.value).exits());
        }
        builder.grow(value, child);
    }
}
