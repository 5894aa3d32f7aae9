package org.dcdd.model.resolve;

import java.util.List;

/**
 * The initial value of a variable or a constant.
 *
 * @param clocks empty if all clocks start at 0
 * @param leaves the value of every leaf if some leaf is inexact; otherwise empty
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record InitialValues(int[] cells, int[] clocks, List<Value> leaves) {
    public static InitialValues ofCells(int... cells) {
        return new InitialValues(cells, new int[0], List.of());
    }
}
