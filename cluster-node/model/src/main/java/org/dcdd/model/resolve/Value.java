package org.dcdd.model.resolve;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.dcdd.model.Condition;
import org.dcdd.model.EvaluationEffects;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Routine;
import org.dcdd.model.typed.Type;
import org.jspecify.annotations.Nullable;

/** The result of resolving a name or a term: its kind, its type and its code. */
public sealed interface Value {
    /** An integer that cannot be assigned to. */
    record Data(Expr expression, Type.Int type) implements Value {
        public Data(Expr expression) {
            this(expression, Type.Int.ANY);
        }

        public static Data constant(int value) {
            return new Data(new Expr.Constant(value));
        }
    }

    /**
     * A variable or a part of one, with an lvalue for each address space in which its type takes room.
     *
     * @param access if there is no lvalue, the effects and faults of the indices and choices that select the value
     * @param constants for a constant with inexact leaves, the value of every leaf; otherwise empty
     */
    record Stored(
            String name,
            Type type,
            Map<Type.Space, Lvalue> lvalues,
            Owner owner,
            boolean readOnly,
            Expr access,
            List<Value> constants)
            implements Value {
        public Stored(String name, Type type, Map<Type.Space, Lvalue> lvalues, Owner owner, boolean readOnly) {
            this(name, type, lvalues, owner, readOnly, Expr.FALSE, List.of());
        }

        public Lvalue lvalue(Type.Space space) {
            return requireNonNull(lvalues.get(space));
        }

        /** The cell of an integer. */
        Expr.Read cell() {
            return new Expr.Read(lvalue(Type.Space.CELLS), ((Type.Int) type).range());
        }

        public Stored asReadOnly() {
            return new Stored(name, type, lvalues, owner, true, access, constants);
        }

        /** The effects and faults of computing the address. All lvalues of a value have the same indices. */
        Expr addressCode() {
            Iterator<Lvalue> all = lvalues.values().iterator();
            return all.hasNext() ? EvaluationEffects.forEffect(all.next().addressCode()) : access;
        }

        /** The same value, with this code as its {@link #access} if it has no lvalue. */
        Stored reachedBy(Supplier<Expr> code) {
            return lvalues.isEmpty() ? new Stored(name, type, lvalues, owner, readOnly, code.get(), constants) : this;
        }

        Stored withConstants(List<Value> values) {
            return new Stored(name, type, lvalues, owner, readOnly, access, values);
        }
    }

    /** The variable class of stored data, which decides whether an access is a side effect or depends on the state. */
    record Owner(Kind kind, int number) {
        public static final Owner STATE = new Owner(Kind.STATE, 0);
        public static final Owner CONSTANT = new Owner(Kind.CONSTANT, 0);

        /** The variable class. For a local or a reference parameter, {@link #number} is its first scratch cell. */
        public enum Kind {
            STATE,
            CONSTANT,
            LOCAL,
            REFERENCE
        }
    }

    /** {@code plus - minus + offset}. A clock that is absent is {@link Lvalue#ZERO_CLOCK}. */
    record ClockSum(Lvalue plus, Lvalue minus, Expr offset) implements Value {}

    /** {@code ?:} with a clock in a branch. Each branch is an integer, a clock, a sum or another such choice. */
    record ClockChoice(Expr condition, Value then, Value otherwise) implements Value {}

    /** A truth value that depends on clocks. */
    record Formula(Condition condition) implements Value {}

    /** {@code clock'}. The lvalue is null for a hybrid clock. */
    record RateOf(@Nullable Lvalue clock) implements Value {}

    /** A value that exact checking does not compute, such as a double. Its integer code still runs, as its effect. */
    record Inexact(String description, Expr effect) implements Value {
        Inexact(String description) {
            this(description, Expr.FALSE);
        }
    }

    /** A floating-point value that is known on loading. */
    record Real(double value) implements Value {}

    /** An effect without a value. */
    record Effect(Expr expression) implements Value {}

    /** A type, with the prefixes that a {@code typedef} can carry. */
    record TypeName(Type type, boolean constant, boolean meta) implements Value {}

    /**
     * A function of the model.
     *
     * @param variants resolves the same body for other parameter types: see {@link Type#asExactAs}
     */
    record Callable(
            Routine routine,
            List<Parameter> parameters,
            Stored result,
            SideEffects effects,
            Function<List<Type>, Callable> variants)
            implements Value {}

    /** A function of UPPAAL's mathematical library. */
    record Builtin(String name) implements Value {}

    /** A function's parameter. For a reference, the origin of each lvalue is a cell that the caller fills. */
    record Parameter(Stored stored, boolean byReference) {}

    /** A process, whose names a query can reach. */
    record Instance(String name, Scope scope) implements Value {}

    /** The processes of a template with free parameters, by their arguments. */
    record Processes(String name, Map<List<Integer>, Instance> instances) implements Value {
        /** The name of one process, such as {@code P(1,0)}. */
        public static String nameOf(String template, List<Integer> arguments) {
            return arguments.stream().map(String::valueOf).collect(Collectors.joining(",", template + "(", ")"));
        }
    }

    /** A name with two meanings, which resolves to the first, with a warning. */
    record Ambiguous(Value winner, String warning) implements Value {}

    /** A name that has no meaning in an expression, such as a location in a model. */
    record Unusable(String description) implements Value {}

    /** A name whose declaration was faulty. Its uses raise no further fault. */
    record Broken() implements Value {}

    default boolean isInexact() {
        return this instanceof Inexact
                || this instanceof Real
                || (this instanceof Stored stored && stored.type() instanceof Type.Inexact);
    }

    /** The lvalue of a clock, or null if this is not a single clock. */
    default @Nullable Lvalue asClock() {
        return this instanceof Stored stored && stored.type() instanceof Type.Clock
                ? stored.lvalue(Type.Space.CLOCKS)
                : null;
    }

    default boolean holdsClock() {
        return this instanceof ClockSum || this instanceof ClockChoice || asClock() != null;
    }

    /** A floating-point constant without a fraction as an integer, and any other value as it is. */
    default Value asIntegerIfWhole() {
        return this instanceof Real real && real.value() == (int) real.value()
                ? Data.constant((int) real.value())
                : this;
    }

    default String describe() {
        if (this instanceof Data data) {
            return data.type().describe();
        }
        if (this instanceof Stored stored) {
            return stored.type().describe();
        }
        if (this instanceof Inexact inexact) {
            return inexact.description();
        }
        if (this instanceof Real || this instanceof ClockChoice) {
            return this instanceof Real ? "a floating-point number" : "a choice with a clock";
        }
        if (this instanceof Unusable unusable) {
            return unusable.description();
        }
        if (this instanceof ClockSum || this instanceof Formula || this instanceof RateOf) {
            return this instanceof ClockSum
                    ? "a sum with a clock"
                    : this instanceof Formula ? "a clock constraint" : "a clock's rate";
        }
        if (this instanceof Instance || this instanceof Processes) {
            return this instanceof Instance ? "a process" : "a set of processes";
        }
        return this instanceof TypeName
                ? "a type"
                : this instanceof Effect ? "something without a value" : "a function";
    }
}
