package org.dcdd.semantics.symmetry;

import java.util.Optional;
import org.dcdd.model.Expr;
import org.dcdd.model.Operator;

/** The type of an integer: its values are the identities of one scalarset plus an offset, as in {@code me + 1}. */
record ScalarsetOffset(int scalarset, int offset) {
    /** The type of the integers that are not identities. */
    static final ScalarsetOffset PLAIN = new ScalarsetOffset(-1, 0);

    /** A larger shift counts as arithmetic, since it might overflow for some identities and not for others. */
    private static final int LARGEST_SHIFT = 1 << 20;

    /** An expression plus a constant. */
    record Shift(Expr base, int amount) {
        static Optional<Shift> of(Expr expression) {
            if (expression instanceof Expr.Binary binary
                    && (binary.operator() == Operator.ADD || binary.operator() == Operator.SUBTRACT)) {
                if (binary.right() instanceof Expr.Constant constant && isSmall(constant)) {
                    int sign = binary.operator() == Operator.ADD ? 1 : -1;
                    return Optional.of(new Shift(binary.left(), sign * constant.value()));
                }
                if (binary.operator() == Operator.ADD
                        && binary.left() instanceof Expr.Constant constant
                        && isSmall(constant)) {
                    return Optional.of(new Shift(binary.right(), constant.value()));
                }
            }
            return Optional.empty();
        }

        private static boolean isSmall(Expr.Constant constant) {
            return Math.abs((long) constant.value()) <= LARGEST_SHIFT;
        }
    }

    boolean isPlain() {
        return scalarset == PLAIN.scalarset;
    }

    /** Shifts the type. A huge offset gives the plain type, and the proof then fails if the type mattered. */
    ScalarsetOffset plus(long amount) {
        return isPlain() || Math.abs(offset + amount) > 4L * LARGEST_SHIFT
                ? PLAIN
                : new ScalarsetOffset(scalarset, (int) (offset + amount));
    }
}
