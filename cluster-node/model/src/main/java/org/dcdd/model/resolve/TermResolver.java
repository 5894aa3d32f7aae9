package org.dcdd.model.resolve;

import java.util.List;
import java.util.function.Supplier;
import org.dcdd.model.Condition;
import org.dcdd.model.EvaluationEffects;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Query;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.Position;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.Type;
import org.jspecify.annotations.Nullable;

/**
 * Looks up the names in terms and checks their types, in one scope. Methods throw {@link InputException} at the first
 * fault in a term.
 *
 * <p>This class dispatches on the kind of term and converts values to what their use requires. The rules for each kind
 * are in {@link OperatorResolver}, {@link ConditionalResolver}, {@link SelectorResolver}, {@link AssignmentResolver},
 * {@link CallResolver} and {@link QuantifierResolver}.
 *
 * @param recorder told of every resolved term, if the label's doubles are to be kept
 */
public record TermResolver(
        TypeCheckContext context,
        Scope scope,
        SideEffects effects,
        Role role,
        @Nullable RealExprRecorder recorder) {
    /** The kind of label that a term is in, which decides the clock constraints that it may contain. */
    enum Role {
        /** A guard, an update or a declaration: constraints must be convex. */
        MODEL,
        /** Constraints must be convex, and clocks may be given rates. */
        INVARIANT,
        /** Any boolean combination of constraints. */
        QUERY
    }

    TermResolver(TypeCheckContext context, Scope scope, SideEffects effects, Role role) {
        this(context, scope, effects, role, null);
    }

    public static TermResolver forUpdate(TypeCheckContext context, Scope scope) {
        return new TermResolver(context, scope, SideEffects.ofUpdate(), Role.MODEL);
    }

    /** @param description names the term in the message if it has a side effect, as "a guard" does */
    public static TermResolver forPure(TypeCheckContext context, Scope scope, String description) {
        return new TermResolver(context, scope, SideEffects.forbidden(description), Role.MODEL);
    }

    TermResolver recordingIn(@Nullable RealExprRecorder newRecorder) {
        return new TermResolver(context, scope, effects, role, newRecorder);
    }

    TermResolver in(Scope other) {
        return new TermResolver(context, other, effects, role, recorder);
    }

    Value value(Term term) {
        context.countTerms(1, term.position());
        int writesBefore = effects.writes();
        int realsBefore = recorder == null ? 0 : recorder.reals();
        Value value = dispatch(term);
        if (recorder != null) {
            recorder.record(term, value, realsBefore, this);
        }
        if (value instanceof Value.Formula && effects.writes() > writesBefore) {
            effects.steer(term.fault("a side effect inside a clock constraint cannot be checked exactly"));
        }
        return value;
    }

    private Value dispatch(Term term) {
        if (term instanceof Term.Literal literal) {
            return Value.Data.constant(literal.value());
        } else if (term instanceof Term.Real real) {
            return new Value.Real(real.value());
        } else if (term instanceof Term.Text text) {
            return new Value.Data(new Expr.Constant(context.text(text.text())), Type.Int.TEXT);
        } else if (term instanceof Term.Name name) {
            return new SelectorResolver(this).name(name);
        } else if (term instanceof Term.Index index) {
            return new SelectorResolver(this).element(index);
        } else if (term instanceof Term.Member member) {
            return new SelectorResolver(this).member(member);
        } else if (term instanceof Term.Rate rate) {
            return new SelectorResolver(this).rate(rate);
        } else if (term instanceof Term.Call call) {
            return new CallResolver(this).call(call);
        } else if (term instanceof Term.Not not) {
            return new OperatorResolver(this).not(not);
        } else if (term instanceof Term.Binary binary) {
            return new OperatorResolver(this).binary(binary);
        } else if (term instanceof Term.Conditional choice) {
            return new ConditionalResolver(this).conditional(choice);
        } else if (term instanceof Term.Assign assign) {
            return new AssignmentResolver(this).assign(assign);
        } else if (term instanceof Term.Quantified quantified) {
            return new QuantifierResolver(this).quantified(quantified);
        } else if (term instanceof Term.OfType type) {
            return new TypeResolver(this).resolve(type.type());
        } else if (term instanceof Term.Unreadable unreadable) {
            throw unreadable.fault();
        }
        throw term.fault("braces can only initialise an array or a record");
    }

    void countTerms(long terms, Term term) {
        context.countTerms(terms, term.position());
    }

    /** A new local, such as a temporary, that is declared at a term. */
    Value.Stored local(String name, Type type, Term term) {
        return context.local(new Term.Name(term.position(), name), type);
    }

    /** An integer or a truth value. */
    public Expr integer(Term term) {
        return integer(value(term), term);
    }

    Expr integer(Value value, Term term) {
        return integerOf(Type.Int.ANY, value, term);
    }

    /** Converts to an integer of the given type, ignoring its range. A scalar must be of the same scalarset. */
    Expr integerOf(Type.Int type, Value value, Term term) {
        if (value.isInexact()) {
            effects.steer(term.fault(value.describe() + " steers the model here, which cannot be checked exactly"));
            return Expr.FALSE;
        }
        Value.Data data = asData(value);
        if (data == null || !type.hasShapeOf(data.type())) {
            String wanted = type.isNumber()
                    ? "an integer"
                    : type.scalarSet() == null ? type.describe() : "a scalar of the set at " + type.scalarSet();
            throw mismatch(term, wanted, value);
        }
        return data.expression();
    }

    static InputException mismatch(Term term, String wanted, Value found) {
        String subject = found instanceof Value.Stored stored ? "'" + stored.name() + "' is " : "this is ";
        return term.fault(wanted + " is needed here, but " + subject + found.describe());
    }

    /** A mismatch that no constant's value cures, except where a choice between unlike types has left no value. */
    static InputException wrongKind(Term term, String wanted, Value found) {
        InputException fault = mismatch(term, wanted, found);
        return found instanceof Value.Effect ? fault : fault.as(InputException.Kind.DEFINITE);
    }

    /** The value as an integer of any sort, or null if it is none. */
    Value.@Nullable Data asData(Value value) {
        if (value instanceof Value.Stored stored && stored.type() instanceof Type.Int type) {
            Lvalue lvalue = stored.lvalue(Type.Space.CELLS);
            boolean known = stored.owner().equals(Value.Owner.CONSTANT) && lvalue.isFixed();
            Expr read = known ? new Expr.Constant(context.scratch().initial(lvalue.base())) : stored.cell();
            return new Value.Data(read, type);
        }
        return value instanceof Value.Data data ? data : null;
    }

    public Condition condition(Term term) {
        return condition(value(term), term);
    }

    Condition condition(Value value, Term term) {
        return value instanceof Value.Formula formula ? formula.condition() : new Condition.Test(integer(value, term));
    }

    /** An integer, a clock or their sum, as the subject of a query. */
    public Query.Subject subject(String text, Term term) {
        return subject(text, value(term), term);
    }

    private Query.Subject subject(String text, Value value, Term term) {
        if (value instanceof Value.ClockChoice choice) {
            Query.Subject then = subject(text, choice.then(), term);
            Query.Subject otherwise = subject(text, choice.otherwise(), term);
            Expr clock = Expr.conditional(
                    choice.condition(),
                    then.clock().address(),
                    otherwise.clock().address());
            Expr offset = Expr.conditional(choice.condition(), then.value(), otherwise.value());
            return new Query.Subject(text, new Lvalue(text, Lvalue.Storage.CLOCK, clock, 0, List.of()), offset);
        }
        Value.ClockSum sum = new OperatorResolver(this).sum(value, term);
        if (!sum.minus().equals(Lvalue.ZERO_CLOCK)) {
            throw term.fault("the subject must be an integer, a clock, or a clock plus an integer");
        }
        return new Query.Subject(text, sum.plus(), sum.offset());
    }

    /** A channel, or with {@code whole} also an array of them. */
    public Value.Stored channel(Term term, boolean whole) {
        Value value = value(term);
        if (value instanceof Value.Stored stored
                && (whole ? stored.type().size(Type.Space.CHANNELS) > 0 : stored.type() instanceof Type.Chan)) {
            return stored;
        }
        throw wrongKind(term, "a channel", value);
    }

    /** The code for a term whose value is discarded. */
    public Expr effect(Term term) {
        Value value = value(term);
        Value.Data data = asData(value);
        return data != null ? data.expression() : effect(value, term);
    }

    /** The effects and faults of a value that is not used. */
    Expr effect(Value value, Term term) {
        if (value instanceof Value.Effect effect) {
            return effect.expression();
        } else if (value instanceof Value.Inexact inexact) {
            return inexact.effect();
        } else if (value instanceof Value.Data data) {
            return EvaluationEffects.forEffect(data.expression());
        } else if (value instanceof Value.Stored stored) {
            return stored.addressCode();
        } else if (value instanceof Value.ClockSum sum) {
            return EvaluationEffects.forEffect(
                    sum.plus().addressCode(), sum.minus().addressCode(), sum.offset());
        } else if (value instanceof Value.ClockChoice choice) {
            return EvaluationEffects.forEffectIf(
                    choice.condition(), effect(choice.then(), term), effect(choice.otherwise(), term));
        } else if (value instanceof Value.Real || value instanceof Value.Formula) {
            return Expr.FALSE;
        }
        throw mismatch(term, "an assignment, a call or a value", value);
    }

    /** An inexact value, whose operands are evaluated in this order for their effects. */
    Value.Inexact inexact(String what, List<Value> operands, Term term) {
        Expr[] parts = operands.stream().map(operand -> effect(operand, term)).toArray(Expr[]::new);
        return new Value.Inexact(what, EvaluationEffects.forEffect(parts));
    }

    /** A new scratch cell for an integer that must be computed once and used later. */
    Expr.Read temporary(String name, Position position) {
        return context.local(new Term.Name(position, name), Type.Int.ANY).cell();
    }

    /** Evaluates a constant integer. The description, such as "an array's size", is for the message. */
    public int constant(Term term, String description) {
        return evaluate(constantOnly(term, description, () -> integer(term)), term);
    }

    <T> T constantOnly(Term term, String description, Supplier<T> resolution) {
        T result = effects.ifConstant(context.scratch().size(), resolution);
        if (result == null) {
            throw notConstant(term.position(), description);
        }
        return result;
    }

    static InputException notConstant(Position position, String description) {
        return position.fault(description + " must be computable from constants")
                .as(InputException.Kind.NOT_CONSTANT);
    }

    int evaluate(Expr constant, Term term) {
        return constant instanceof Expr.Constant known
                ? known.value()
                : context.evaluator().valueOf(constant, term.position());
    }

    /** The type of the name that a select, a quantifier or a loop binds. */
    public Type.Int domain(Term.Binding binding) {
        return new TypeResolver(this).enumerable(binding.type());
    }
}
