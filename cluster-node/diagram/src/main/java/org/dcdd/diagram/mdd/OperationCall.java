package org.dcdd.diagram.mdd;

/** One operation on one level. It is reused for the next. */
class OperationCall {
    /** The set without states, which has no node. */
    static final int EMPTY = -1;

    /** In place of a result: the call must be asked again, after the one that it has begun on the next level, if any. */
    static final long PENDING = Long.MAX_VALUE;

    final int level;
    Opcode verb = Opcode.UNITE;
    int operand;
    int node;

    OperationCall(int level) {
        this.level = level;
    }

    /** Nodes and relations have numbers of at most 30 bits, and the key is never 0. */
    static long key(Opcode verb, int operand, int node) {
        return ((verb.code() + 1L) << 60) | ((long) operand << 30) | node;
    }

    final long key() {
        return key(verb, operand, node);
    }

    final OperationCall set(Opcode newVerb, int newOperand, int newNode) {
        verb = newVerb;
        operand = newOperand;
        node = newNode;
        return this;
    }
}
