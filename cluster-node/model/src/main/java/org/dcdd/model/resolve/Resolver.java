package org.dcdd.model.resolve;

import java.util.function.Supplier;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Place;
import org.dcdd.model.Query;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.Suggestions;
import org.dcdd.model.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * Resolves terms in one scope, for one role. Its methods throw {@link InputException} at the first fault in a term.
 *
 * <p>This class dispatches on the kind of term and converts values to what their place needs. The rules for each kind
 * are in {@link Operators}, {@link Selectors}, {@link Assignments}, {@link Calls} and {@link Quantifiers}.
 */
public record Resolver(NetworkBuilder builder, Scope scope, Effects effects, Role role) {
    /** Where a term stands, which decides what it may say about clocks. */
    public enum Role {
        /** A guard, an update or a declaration: constraints must be convex. */
        MODEL,
        /** As in the model, and clocks may be given rates. */
        INVARIANT,
        /** Any boolean combination of constraints. */
        QUERY
    }

    public static Resolver forGuard(NetworkBuilder builder, Scope scope) {
        return new Resolver(builder, scope, Effects.forbidden("a guard"), Role.MODEL);
    }

    public static Resolver forInvariant(NetworkBuilder builder, Scope scope) {
        return new Resolver(builder, scope, Effects.forbidden("an invariant"), Role.INVARIANT);
    }

    public static Resolver forUpdate(NetworkBuilder builder, Scope scope) {
        return new Resolver(builder, scope, Effects.ofUpdate(), Role.MODEL);
    }

    /** For any other term that must change nothing, described as in "an initialiser". */
    public static Resolver forPure(NetworkBuilder builder, Scope scope, String description) {
        return new Resolver(builder, scope, Effects.forbidden(description), Role.MODEL);
    }

    Resolver in(Scope other) {
        return new Resolver(builder, other, effects, role);
    }

    Value value(Term term) {
        builder.countTerms(1, term.position());
        if (term instanceof Term.Literal literal) {
            return new Value.Data(new Expr.Constant(literal.value()));
        } else if (term instanceof Term.Inexact inexact) {
            return new Value.Inexact(inexact.what(), null);
        } else if (term instanceof Term.Name name) {
            return new Selectors(this).name(name);
        } else if (term instanceof Term.Index index) {
            return new Selectors(this).element(index);
        } else if (term instanceof Term.Member member) {
            return new Selectors(this).member(member);
        } else if (term instanceof Term.Rate rate) {
            return new Selectors(this).rate(rate);
        } else if (term instanceof Term.Call call) {
            return new Calls(this).call(call);
        } else if (term instanceof Term.Not not) {
            return new Operators(this).not(not);
        } else if (term instanceof Term.Binary binary) {
            return new Operators(this).binary(binary);
        } else if (term instanceof Term.Conditional choice) {
            return new Operators(this).conditional(choice);
        } else if (term instanceof Term.Assign assign) {
            return new Assignments(this).assign(assign);
        } else if (term instanceof Term.Quantified quantified) {
            return new Quantifiers(this).quantified(quantified);
        } else if (term instanceof Term.OfType type) {
            return new Types(this).resolve(type.type());
        }
        throw term.position().fault("braces can only initialise an array or a record");
    }

    Suggestions suggestions() {
        return builder.diagnostics().suggestions();
    }

    /** An integer or a truth value. */
    public Expr integer(Term term) {
        return integer(value(term), term);
    }

    Expr integer(Value value, Term term) {
        return integerOf(Type.Int.ANY, value, term);
    }

    /** An integer that fits the type in all but its range: a scalar of the same set, or no scalar. */
    Expr integerOf(Type.Int type, Value value, Term term) {
        if (isInexact(value)) {
            effects.steer(term.position()
                    .fault(value.describe() + " steers the model here, which cannot be checked exactly"));
            return Expr.FALSE;
        }
        Value.Data data = asData(value);
        if (data == null || !type.hasShapeOf(data.type())) {
            String wanted = type.scalarSet() == null ? "an integer" : "a scalar of the set at " + type.scalarSet();
            throw mismatch(term, wanted, value);
        }
        return data.expression();
    }

    static InputException mismatch(Term term, String wanted, Value found) {
        String subject = found instanceof Value.Stored stored ? "'" + stored.name() + "' is " : "this is ";
        return term.position().fault(wanted + " is needed here, but " + subject + found.describe());
    }

    /** The value as an integer of any sort, or null if it is none. */
    Value.@Nullable Data asData(Value value) {
        if (value instanceof Value.Stored stored && stored.type() instanceof Type.Int type) {
            Place place = stored.place(Type.Space.CELLS);
            boolean known = stored.owner().equals(Value.Owner.CONSTANT) && place.isFixed();
            return new Value.Data(
                    known
                            ? new Expr.Constant(builder.scratch().initial(place.base()))
                            : new Expr.Read(place, type.range()),
                    type);
        }
        return value instanceof Value.Data data ? data : null;
    }

    static boolean isInexact(Value value) {
        return value instanceof Value.Inexact
                || (value instanceof Value.Stored stored && stored.type() instanceof Type.Inexact);
    }

    /** The number of a clock, or null if the value is no single clock. */
    static @Nullable Place asClock(Value value) {
        return value instanceof Value.Stored stored && stored.type() instanceof Type.Clock
                ? stored.place(Type.Space.CLOCKS)
                : null;
    }

    public Condition condition(Term term) {
        return condition(value(term), term);
    }

    Condition condition(Value value, Term term) {
        return value instanceof Value.Formula formula ? formula.condition() : new Condition.Test(integer(value, term));
    }

    /** A clock or an integer, as the subject of a query. */
    public Query.Subject subject(String text, Term term) {
        Value value = value(term);
        Place clock = asClock(value);
        if (clock != null) {
            return new Query.Subject(text, clock, Expr.FALSE);
        }
        if (value instanceof Value.ClockSum) {
            throw term.position().fault("the subject must be an integer or a single clock");
        }
        return new Query.Subject(text, Place.ZERO_CLOCK, integer(value, term));
    }

    /** A channel, or with {@code whole} also an array of them. */
    public Value.Stored channel(Term term, boolean whole) {
        Value value = value(term);
        if (value instanceof Value.Stored stored
                && (whole ? stored.type().size(Type.Space.CHANNELS) > 0 : stored.type() instanceof Type.Chan)) {
            return stored;
        }
        throw mismatch(term, "a channel", value);
    }

    /** What evaluating a term does, with its value thrown away. */
    public Expr effect(Term term) {
        int writesBefore = effects.writes();
        Value value = value(term);
        return effect(value, term, effects.writes() > writesBefore);
    }

    Expr effect(Value value, Term term, boolean writes) {
        if (value instanceof Value.Effect effect) {
            return effect.expression();
        }
        if (value instanceof Value.Inexact inexact && inexact.effect() != null) {
            return inexact.effect();
        }
        Value.Data data = asData(value);
        if (data != null) {
            return data.expression();
        }
        if (value instanceof Value.Stored stored && stored.places().containsKey(Type.Space.CELLS)) {
            return new Expr.Address(stored.place(Type.Space.CELLS), 0, false);
        }
        if (writes) {
            effects.steer(
                    term.position().fault("a side effect inside " + value.describe() + " cannot be checked exactly"));
        } else if (!(isInexact(value)
                || value instanceof Value.Stored
                || value instanceof Value.ClockSum
                || value instanceof Value.Formula)) {
            throw mismatch(term, "an assignment or a call", value);
        }
        return Expr.FALSE;
    }

    /** An integer that is known on loading. The description, such as "an array's size", is for the message. */
    public int constant(Term term, String description) {
        return evaluate(constantOnly(term, description, () -> integer(term)), term);
    }

    <T> T constantOnly(Term term, String description, Supplier<T> resolution) {
        T result = effects.ifConstant(builder.scratch().size(), resolution);
        if (result == null) {
            throw NotConstant.at(term.position(), description);
        }
        return result;
    }

    int evaluate(Expr constant, Term term) {
        return constant instanceof Expr.Constant known
                ? known.value()
                : builder.evaluator().valueOf(constant, term.position());
    }

    /** The type that a name is bound to by a select, a quantifier or a loop. */
    public Type.Int domain(Term.Binding binding) {
        return new Types(this).enumerable(binding.type());
    }
}
