package org.dcdd.diagram.mdd;

import org.dcdd.diagram.layer.MddEdges;

/** Unites two MDD nodes, value by value. The union of saturated nodes is saturated. */
final class UnionOperation implements LevelOperation {
    private final OperationRunner runner;
    private final CallFrame call;
    private final MddEdges left = new MddEdges();
    private final MddEdges right = new MddEdges();
    private final MddEdges united = new MddEdges();
    private int inLeft;
    private int inRight;

    // Most unions equal one of their operands, and then need no look-up in the unique table.
    private boolean isLeft;
    private boolean isRight;

    UnionOperation(OperationRunner runner, CallFrame call) {
        this.runner = runner;
        this.call = call;
    }

    @Override
    public void begin() {
        runner.read(call.level, call.operand, left);
        runner.read(call.level, call.node, right);
        united.clear();
        inLeft = 0;
        inRight = 0;
        isLeft = true;
        isRight = true;
    }

    @Override
    public long advance() {
        while (inLeft < left.size() || inRight < right.size()) {
            int order = inLeft == left.size()
                    ? 1
                    : inRight == right.size() ? -1 : Integer.compare(left.value(inLeft), right.value(inRight));
            int ofLeft = order <= 0 ? left.child(inLeft) : CallFrame.EMPTY;
            int ofRight = order >= 0 ? right.child(inRight) : CallFrame.EMPTY;
            long child = runner.unite(call.level + 1, ofLeft, ofRight);
            if (child == CallFrame.PENDING) {
                return CallFrame.PENDING;
            }
            united.add(order <= 0 ? left.value(inLeft) : right.value(inRight), (int) child);
            isLeft &= child == ofLeft;
            isRight &= child == ofRight;
            inLeft += order <= 0 ? 1 : 0;
            inRight += order >= 0 ? 1 : 0;
        }
        return isLeft ? call.operand : isRight ? call.node : runner.tables.intern(call.level, united);
    }
}
