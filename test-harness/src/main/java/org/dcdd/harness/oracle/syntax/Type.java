package org.dcdd.harness.oracle.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The type of a variable, a parameter or a result. */
public sealed interface Type {
    /** A type without parameters. */
    enum Basic implements Type {
        BOOL("bool"),
        CLOCK("clock"),
        DOUBLE("double"),
        HYBRID_CLOCK("hybrid clock"),
        /** A {@code meta} integer that is only ever added to. */
        COUNTER("meta int"),
        VOID("void");

        final String text;

        Basic(String text) {
            this.text = text;
        }
    }

    /** The integers from {@code min} to {@code max}. */
    record Int(int min, int max) implements Type {
        public static final Int PLAIN = new Int(Short.MIN_VALUE, Short.MAX_VALUE);

        String asText() {
            return equals(PLAIN) ? "int" : "int[" + min + "," + max + "]";
        }
    }

    /** A channel. */
    record Channel(boolean urgent, boolean broadcast) implements Type {}

    /** An array, indexed from 0. */
    record Array(Type element, int length) implements Type {}

    /** A record, which a {@code typedef} gives this name. */
    record Struct(String name, List<Variable> fields) implements Type {}

    /** The parts that are neither arrays nor records, in the order of their declaration. */
    default List<Type> leaves() {
        List<Type> leaves = new ArrayList<>();
        if (this instanceof Array array) {
            Collections.nCopies(array.length(), array.element().leaves()).forEach(leaves::addAll);
        } else if (this instanceof Struct struct) {
            struct.fields().forEach(field -> leaves.addAll(field.type().leaves()));
        } else {
            leaves.add(this);
        }
        return leaves;
    }

    /** How many {@link #leaves} there are. */
    default int size() {
        if (this instanceof Struct struct) {
            int size = 0;
            for (Variable field : struct.fields()) {
                size += field.type().size();
            }
            return size;
        }
        return this instanceof Array array ? array.length() * array.element().size() : 1;
    }

    default boolean isInteger() {
        return this instanceof Int || this == Basic.BOOL;
    }

    /** Whether exact checking leaves a value of this type out of the state. */
    default boolean isIgnored() {
        return this == Basic.DOUBLE || this == Basic.HYBRID_CLOCK || this == Basic.COUNTER;
    }
}
