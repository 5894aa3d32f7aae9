package org.dcdd.harness.oracle;

import org.dcdd.harness.oracle.syntax.Function;
import org.dcdd.harness.oracle.syntax.Type;

/** What a name or a term stands for in the oracle's interpreter. */
sealed interface Value {
    /** A double, a hybrid clock, or anything computed from one. A void function returns this too. */
    Value IGNORED = new Ignored();

    /** An integer or a truth value. */
    record Int(int value) implements Value {}

    /** A variable or a part of one, whose leaves lie in the memory from this address on. */
    record Lvalue(int address, Type type, boolean meta) implements Value {}

    /** {@code plus - minus + offset}, where either clock may be {@link Region#NONE}. */
    record ClockSum(int plus, int minus, int offset) implements Value {}

    /** A function, with the names that its body sees. */
    record Closure(Function function, Scope scope) implements Value {}

    /** In a query, whether a process is in a location. */
    record AtLocation(int process, int location) implements Value {}

    /** See {@link #IGNORED}. */
    record Ignored() implements Value {}

    static Value of(boolean truth) {
        return new Int(truth ? 1 : 0);
    }
}
