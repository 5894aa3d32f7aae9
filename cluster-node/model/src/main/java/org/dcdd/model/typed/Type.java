package org.dcdd.model.typed;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dcdd.model.Range;
import org.dcdd.model.source.Position;
import org.jspecify.annotations.Nullable;

/** The type of a declared name. Its <em>leaves</em> are the parts that are neither arrays nor records. */
public sealed interface Type {
    /** The address spaces in which a value's leaves are numbered. */
    enum Space {
        CELLS,
        CLOCKS,
        CHANNELS
    }

    /** An integer, a boolean or a scalar. A scalarset is identified by the position of its declaration. */
    record Int(Range range, Kind kind, @Nullable Position scalarSet) implements Type {
        /** Plain {@code int}. */
        public static final Int PLAIN = new Int(new Range(Short.MIN_VALUE, Short.MAX_VALUE), Kind.PLAIN, null);

        /** An integer of any size, as a plain constant is. */
        public static final Int ANY = new Int(Range.ALL, Kind.PLAIN, null);

        public static final Int BOOL = new Int(Range.BOOLEAN, Kind.BOOL, null);

        /** A constant string, as a number that is the same for equal texts. */
        public static final Int TEXT = new Int(new Range(0, Integer.MAX_VALUE), Kind.TEXT, null);

        /** How the type was written. */
        public enum Kind {
            PLAIN,
            BOUNDED,
            BOOL,
            TEXT
        }

        public static Int bounded(Range range) {
            return new Int(range, Kind.BOUNDED, null);
        }

        /** Whether arithmetic applies. Scalars and strings can only be copied and compared for equality. */
        public boolean isNumber() {
            return scalarSet == null && kind != Kind.TEXT;
        }
    }

    /** A clock. */
    record Clock() implements Type {}

    /** A channel. */
    record Chan(boolean urgent, boolean broadcast) implements Type {}

    /** A double, a hybrid clock or a string variable. Exact checking gives it no storage. */
    record Inexact(String description) implements Type {
        public static final Inexact DOUBLE = new Inexact("a floating-point value");
        public static final Inexact STRING = new Inexact("a string");
        public static final Inexact HYBRID_CLOCK = new Inexact("a hybrid clock");
    }

    /** {@code void}. */
    record Nothing() implements Type {}

    /** An array with one element for each value of its index type. */
    record Array(Int index, Type element) implements Type {}

    /** A record. */
    record Struct(RecordLayout layout) implements Type {}

    /** A field of a record, or a leaf of a flattened value. */
    record Field(String name, Type type) {}

    /** The number of cells, clocks or channels that a value takes. */
    default int size(Space space) {
        if (this instanceof Array array) {
            return (int) array.index().range().size() * array.element().size(space);
        }
        if (this instanceof Struct struct) {
            return struct.layout().size(space);
        }
        boolean inSpace = switch (space) {
            case CELLS -> this instanceof Int;
            case CLOCKS -> this instanceof Clock;
            case CHANNELS -> this instanceof Chan;
        };
        return inSpace ? 1 : 0;
    }

    default boolean holdsClocksOrChannels() {
        return size(Space.CLOCKS) + size(Space.CHANNELS) > 0;
    }

    default long leafCount() {
        if (this instanceof Array array) {
            return array.index().range().size() * array.element().leafCount();
        }
        return this instanceof Struct struct ? struct.layout().leafCount() : 1;
    }

    /** The deepest nesting of arrays and records. */
    default int depth() {
        if (this instanceof Array array) {
            return 1 + array.element().depth();
        }
        return this instanceof Struct struct ? struct.layout().depth() : 0;
    }

    /** Visits the leaves in order, with their full names. */
    default void forEachLeaf(String name, Consumer<Field> action) {
        if (this instanceof Array array) {
            IntStream indices = array.index().range().values();
            indices.forEach(index -> array.element().forEachLeaf(name + "[" + index + "]", action));
        } else if (this instanceof Struct struct) {
            struct.layout().fields().forEach(field -> field.type().forEachLeaf(name + "." + field.name(), action));
        } else {
            action.accept(new Field(name, this));
        }
    }

    /** The range of one cell, counted from the value's first. */
    default Range rangeOf(int cell) {
        if (this instanceof Array array) {
            return array.element().rangeOf(cell % array.element().size(Space.CELLS));
        }
        return this instanceof Struct struct ? struct.layout().rangeOf(cell) : ((Int) this).range();
    }

    /** The range of each cell, as a view that takes no room. */
    default List<Range> ranges() {
        int cells = size(Space.CELLS);
        return new AbstractList<>() {
            @Override
            public Range get(int cell) {
                return rangeOf(Objects.checkIndex(cell, cells));
            }

            @Override
            public int size() {
                return cells;
            }
        };
    }

    /** Whether the two are laid out alike, so that one can be copied to the other. Ranges may differ. */
    default boolean hasShapeOf(Type other) {
        return matches(other, false);
    }

    /** Whether the two have the same shape and, optionally, the same ranges, as a writable reference needs. */
    default boolean matches(Type other, boolean withRanges) {
        if (this instanceof Array array && other instanceof Array second) {
            return array.index().range().size() == second.index().range().size()
                    && array.element().matches(second.element(), withRanges);
        }
        if (this instanceof Struct struct && other instanceof Struct second) {
            return struct.layout().matches(second.layout(), withRanges);
        }
        if (this instanceof Int integer && other instanceof Int second) {
            return Objects.equals(integer.scalarSet(), second.scalarSet())
                    && integer.isNumber() == second.isNumber()
                    && (!withRanges || integer.range().equals(second.range()));
        }
        return getClass().equals(other.getClass());
    }

    /**
     * Adapts a parameter's type to its argument: a clock and a hybrid clock can stand for each other, and so can a
     * constant string and a string variable.
     */
    default Type asExactAs(Type argument) {
        if (this instanceof Array array && argument instanceof Array other) {
            return new Array(array.index(), array.element().asExactAs(other.element()));
        }
        List<Type> both = List.of(this, argument);
        boolean clocks = both.contains(new Clock()) && both.contains(Inexact.HYBRID_CLOCK);
        return clocks || (both.contains(Int.TEXT) && both.contains(Inexact.STRING)) ? argument : this;
    }

    default String describe() {
        if (equals(Int.TEXT)) {
            return Inexact.STRING.description();
        }
        if (this instanceof Int integer) {
            return integer.scalarSet() != null
                    ? "a scalar"
                    : integer.kind() == Int.Kind.BOOL ? "a boolean" : "an integer";
        }
        if (this instanceof Inexact inexact) {
            return inexact.description();
        }
        if (this instanceof Array || this instanceof Struct) {
            return this instanceof Array ? "an array" : "a record";
        }
        return this instanceof Clock ? "a clock" : this instanceof Chan ? "a channel" : "nothing";
    }
}
