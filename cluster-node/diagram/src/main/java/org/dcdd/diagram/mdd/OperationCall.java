package org.dcdd.diagram.mdd;

/** The call that is under way on one level: an opcode, an operand and a node. The object is reused for each call. */
class OperationCall {
    /** The empty set, which has no node. */
    static final int EMPTY = -1;

    /** Returned in place of a result: ask again once the call that was started on the next level, if any, is done. */
    static final long PENDING = Long.MAX_VALUE;

    final int level;
    Opcode opcode = Opcode.UNITE;
    int operand;
    int node;

    OperationCall(int level) {
        this.level = level;
    }

    /** Returns a call's cache key, which is never 0. Node and relation numbers have at most 30 bits. */
    static long key(Opcode opcode, int operand, int node) {
        return ((opcode.code() + 1L) << 60) | ((long) operand << 30) | node;
    }

    final long key() {
        return key(opcode, operand, node);
    }

    final OperationCall set(Opcode newOpcode, int newOperand, int newNode) {
        opcode = newOpcode;
        operand = newOperand;
        node = newNode;
        return this;
    }
}
