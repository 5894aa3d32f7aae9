package org.dcdd.harness.oracle;

import java.util.Arrays;
import java.util.List;
import org.dcdd.harness.oracle.syntax.Type;

/**
 * A mutable copy of a state, on which a label runs. Each scalar has a cell. The cell of a clock or a channel holds its
 * number, and the cell of an ignored value stays 0. The locals of functions follow the cells of the state.
 */
final class MutableState {
    private int[] cells;
    private int used;
    private Region region;

    MutableState(State state) {
        cells = state.memory().clone();
        used = cells.length;
        region = state.region();
    }

    int used() {
        return used;
    }

    State state(int length) {
        return new State(Arrays.copyOf(cells, length), region);
    }

    Region region() {
        return region;
    }

    int get(int address) {
        return cells[address];
    }

    void set(int address, int value) {
        cells[address] = value;
    }

    Value.Lvalue allocate(Type type, boolean meta) {
        Value.Lvalue stored = new Value.Lvalue(used, type, meta);
        used += type.size();
        cells = used > cells.length ? Arrays.copyOf(cells, 2 * used) : cells;
        return stored;
    }

    /** The current value of an lvalue. An array or a record stays an lvalue. */
    Value load(Value value) {
        if (value instanceof Value.AtLocation at) {
            return Value.of(cells[at.process()] == at.location());
        } else if (value instanceof Value.Lvalue stored) {
            if (stored.type().isInteger()) {
                return new Value.Int(cells[stored.address()]);
            } else if (stored.type() == Type.Basic.CLOCK) {
                return new Value.ClockSum(cells[stored.address()], Region.NONE, 0);
            }
            return stored.type().isIgnored() ? Value.IGNORED : value;
        }
        return value;
    }

    /** Stores a value that has been loaded. */
    void store(Value.Lvalue target, Value value) {
        Type type = target.type();
        if (type instanceof Type.Int range) {
            int number = ((Value.Int) value).value();
            if (number < range.min() || number > range.max()) {
                throw new ModelError("a value out of range");
            }
            cells[target.address()] = number;
        } else if (type == Type.Basic.BOOL) {
            cells[target.address()] = ((Value.Int) value).value() != 0 ? 1 : 0;
        } else if (type == Type.Basic.CLOCK) {
            Value.ClockSum sum = Arithmetic.asSum(value);
            region = region.assign(cells[target.address()], sum.plus(), sum.offset());
        } else if (!type.isIgnored()) {
            List<Type> leaves = type.leaves();
            for (int leaf = 0; leaf < leaves.size(); leaf++) {
                store(
                        new Value.Lvalue(target.address() + leaf, leaves.get(leaf), target.meta()),
                        new Value.Int(cells[((Value.Lvalue) value).address() + leaf]));
            }
        }
    }

    boolean areEqual(Value.Lvalue left, Value.Lvalue right) {
        int size = left.type().size();
        return Arrays.equals(
                cells, left.address(), left.address() + size, cells, right.address(), right.address() + size);
    }
}
