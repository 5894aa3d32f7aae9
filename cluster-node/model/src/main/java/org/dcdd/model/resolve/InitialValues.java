package org.dcdd.model.resolve;

import java.util.List;

/**
 * How a variable or a constant starts.
 *
 * @param clocks empty if they all start at 0
 * @param parts see {@link Value.Stored#constants}
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record InitialValues(int[] cells, int[] clocks, List<Value> parts) {
    public static InitialValues ofCells(int... cells) {
        return new InitialValues(cells, new int[0], List.of());
    }
}
