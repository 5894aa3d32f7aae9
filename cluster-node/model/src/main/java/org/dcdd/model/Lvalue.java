package org.dcdd.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A cell, a clock or a channel, whose number may depend on the state: the origin plus the base plus the subscripts.
 *
 * @param name the user's name for it, for messages
 * @param origin code that yields a start address, as for a reference parameter; null if there is none
 */
public record Lvalue(String name, Storage storage, @Nullable Expr origin, int base, List<Subscript> subscripts) {
    /** The clock that is always zero. */
    public static final Lvalue ZERO_CLOCK = at("0", Storage.CLOCK, 0);

    /** The address space in which an lvalue's number lies. */
    public enum Storage {
        STATE,
        SCRATCH,
        /** A cell of the state or of the scratch memory, as the origin says. */
        REFERENCED,
        CLOCK,
        CHANNEL
    }

    /** Adds {@code (index - indices.min) * stride}. An index outside its range is a fault. */
    public record Subscript(Expr index, Range indices, int stride) {}

    public static Lvalue at(String name, Storage storage, int base) {
        return new Lvalue(name, storage, null, base, List.of());
    }

    /** Whether the base alone is the number. */
    public boolean isFixed() {
        return origin == null && subscripts.isEmpty();
    }

    /** Whether this is one fixed scratch cell, such as a parameter. */
    public boolean isLocal() {
        return isFixed() && storage == Storage.SCRATCH;
    }

    public Lvalue shifted(String newName, int offset) {
        return new Lvalue(newName, storage, origin, base + offset, subscripts);
    }

    /** An element of this array. A constant index out of range stays a subscript, and faults only if evaluated. */
    public Lvalue indexed(Expr index, Range indices, int stride) {
        if (index instanceof Expr.Constant constant && indices.contains(constant.value())) {
            return shifted(name + "[" + constant.value() + "]", (constant.value() - indices.min()) * stride);
        }
        List<Subscript> more = new ArrayList<>(subscripts);
        more.add(new Subscript(index, indices, stride));
        return new Lvalue(name, storage, origin, base, List.copyOf(more));
    }

    /** Code that computes the address, for the sake of its effects and faults. */
    public Expr addressCode() {
        return new Expr.Address(this, 0, false);
    }

    /** The address of this one cell, clock or channel, for reading. */
    public Expr address() {
        return new Expr.Address(this, 1, false);
    }

    /** The subscripts, with their indices replaced from the left. */
    public List<Subscript> subscriptsWith(UnaryOperator<Expr> newIndex) {
        return subscripts.stream()
                .map(old -> new Subscript(newIndex.apply(old.index()), old.indices(), old.stride()))
                .toList();
    }

    /** How many {@link #candidates} there are. */
    public long candidateCount() {
        long count = 1;
        for (Subscript subscript : subscripts) {
            count *= subscript.indices().size();
        }
        return count;
    }

    /** Every number that the base and the subscripts can add up to. */
    public int[] candidates() {
        if (subscripts.isEmpty()) {
            return new int[] {base};
        }
        IntStream numbers = IntStream.of(base);
        for (Subscript subscript : subscripts) {
            int length = (int) subscript.indices().size();
            numbers = numbers.flatMap(
                    number -> IntStream.range(0, length).map(index -> number + index * subscript.stride()));
        }
        return numbers.toArray();
    }

    /** The expressions that computing the address evaluates. */
    public List<Expr> operands() {
        return Stream.concat(Stream.ofNullable(origin), subscripts.stream().map(Subscript::index))
                .toList();
    }
}
