package org.dcdd.model.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dcdd.model.Range;
import org.dcdd.model.source.Position;
import org.jspecify.annotations.Nullable;

/** The type of a declared name. */
public sealed interface Type {
    /** The three kinds of thing that a value is flattened into, each numbered by itself. */
    enum Space {
        CELLS,
        CLOCKS,
        CHANNELS
    }

    /** An integer of some sort. Scalar sets are told apart by where they were written. */
    record Int(Range range, Kind kind, @Nullable Position scalarSet) implements Type {
        /** Plain {@code int}. */
        static final Int PLAIN = new Int(new Range(Short.MIN_VALUE, Short.MAX_VALUE), Kind.PLAIN, null);

        /** An integer of any size, as a plain constant is. */
        public static final Int ANY = new Int(Range.ALL, Kind.PLAIN, null);

        public static final Int BOOL = new Int(Range.BOOLEAN, Kind.BOOL, null);

        /** How the type was written. */
        public enum Kind {
            PLAIN,
            BOUNDED,
            BOOL
        }

        public static Int bounded(Range range) {
            return new Int(range, Kind.BOUNDED, null);
        }
    }

    /** A clock. */
    record Clock() implements Type {}

    /** A channel. */
    record Chan(boolean urgent, boolean broadcast) implements Type {}

    /** A double, a hybrid clock or a string. It takes no space, and must not steer the model. */
    record Inexact(String what) implements Type {}

    /** The result of a function that has none. */
    record Nothing() implements Type {}

    /** An array with one element for each value of its index type. */
    record Array(Int index, Type element) implements Type {}

    /** A record. */
    record Struct(List<Field> fields) implements Type {}

    /** A field of a record, or a leaf of a flattened value. */
    record Field(String name, Type type) {}

    /** How many numbers of a space a value takes. */
    default int size(Space space) {
        if (this instanceof Array array) {
            return (int) array.index().range().size() * array.element().size(space);
        }
        if (this instanceof Struct struct) {
            return struct.fields().stream()
                    .mapToInt(field -> field.type().size(space))
                    .sum();
        }
        boolean inSpace = switch (space) {
            case CELLS -> this instanceof Int;
            case CLOCKS -> this instanceof Clock;
            case CHANNELS -> this instanceof Chan;
        };
        return inSpace ? 1 : 0;
    }

    /** The parts of a value that are neither arrays nor records, in order, with their full names. */
    default List<Field> leaves(String name) {
        List<Field> leaves = new ArrayList<>();
        if (this instanceof Array array) {
            array.index()
                    .range()
                    .values()
                    .forEach(index -> leaves.addAll(array.element().leaves(name + "[" + index + "]")));
        } else if (this instanceof Struct struct) {
            struct.fields().forEach(field -> leaves.addAll(field.type().leaves(name + "." + field.name())));
        } else {
            leaves.add(new Field(name, this));
        }
        return leaves;
    }

    /** The range of each cell. */
    default List<Range> ranges() {
        if (this instanceof Array array) {
            List<Range> element = array.element().ranges();
            return array.index()
                    .range()
                    .values()
                    .boxed()
                    .flatMap(index -> element.stream())
                    .toList();
        }
        if (this instanceof Struct struct) {
            return struct.fields().stream()
                    .flatMap(field -> field.type().ranges().stream())
                    .toList();
        }
        return this instanceof Int integer ? List.of(integer.range()) : List.of();
    }

    /** Whether the two are laid out alike, so that one can be copied to the other. Ranges may differ. */
    default boolean hasShapeOf(Type other) {
        if (this instanceof Array array && other instanceof Array second) {
            return array.index().range().size() == second.index().range().size()
                    && array.element().hasShapeOf(second.element());
        }
        if (this instanceof Struct struct && other instanceof Struct second) {
            return struct.fields().size() == second.fields().size()
                    && IntStream.range(0, struct.fields().size())
                            .allMatch(at -> struct.fields()
                                    .get(at)
                                    .type()
                                    .hasShapeOf(second.fields().get(at).type()));
        }
        if (this instanceof Int integer && other instanceof Int second) {
            return Objects.equals(integer.scalarSet(), second.scalarSet());
        }
        return getClass().equals(other.getClass());
    }

    default String describe() {
        if (this instanceof Int integer) {
            return integer.scalarSet() != null
                    ? "a scalar"
                    : integer.kind() == Int.Kind.BOOL ? "a boolean" : "an integer";
        }
        if (this instanceof Inexact inexact) {
            return inexact.what();
        }
        if (this instanceof Array || this instanceof Struct) {
            return this instanceof Array ? "an array" : "a record";
        }
        return this instanceof Clock ? "a clock" : this instanceof Chan ? "a channel" : "nothing";
    }
}
