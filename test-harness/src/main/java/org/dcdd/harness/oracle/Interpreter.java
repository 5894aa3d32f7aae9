package org.dcdd.harness.oracle;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.dcdd.harness.oracle.syntax.Term;
import org.dcdd.harness.oracle.syntax.Type;
import org.dcdd.harness.oracle.syntax.Variable;

/** Evaluates terms by walking their trees, from the left, on one state. */
final class Interpreter {
    final MutableState memory;

    /** A bit for each clock that a rate of 0 has stopped. */
    int stopped;

    /** A bit for each clock that has been given a rate of 1. */
    int running;

    private final BooleanSupplier deadlock;

    Interpreter(State state) {
        this(state, () -> {
            throw new IllegalArgumentException("deadlock outside a query");
        });
    }

    Interpreter(State state, BooleanSupplier deadlock) {
        this.memory = new MutableState(state);
        this.deadlock = deadlock;
    }

    boolean holds(Term term, Scope scope) {
        return integer(term, scope) != 0;
    }

    int integer(Term term, Scope scope) {
        return ((Value.Int) value(term, scope)).value();
    }

    Value value(Term term, Scope scope) {
        return memory.load(evaluate(term, scope));
    }

    /** Like {@link #value}, but an lvalue is not loaded. */
    Value evaluate(Term term, Scope scope) {
        if (term instanceof Term.Literal literal) {
            return new Value.Int(literal.value());
        } else if (term instanceof Term.Name name) {
            return scope.find(name.text());
        } else if (term instanceof Term.Binary binary) {
            return binary(binary, scope);
        } else if (term instanceof Term.Index index) {
            return element((Value.Lvalue) evaluate(index.array(), scope), value(index.index(), scope));
        } else if (term instanceof Term.Field field) {
            return field((Value.Lvalue) evaluate(field.owner(), scope), field.name());
        } else if (term instanceof Term.Member member) {
            List<Integer> arguments = member.arguments().stream()
                    .map(argument -> integer(argument, scope))
                    .toList();
            return scope.find(FlatNetwork.nameInQueries(member.template(), arguments, member.name()));
        } else if (term instanceof Term.Unary unary) {
            Value operand = value(unary.operand(), scope);
            return Arithmetic.apply(unary.operator().equals("-") ? "-" : "==", new Value.Int(0), operand, memory);
        } else if (term instanceof Term.Conditional choice) {
            return value(choice.condition(), scope) instanceof Value.Int condition
                    ? evaluate(condition.value() != 0 ? choice.then() : choice.otherwise(), scope)
                    : Value.IGNORED;
        } else if (term instanceof Term.Assign assign) {
            return assign((Value.Lvalue) evaluate(assign.target(), scope), assign.operator(), assign.value(), scope);
        } else if (term instanceof Term.Increment increment) {
            Value.Lvalue target = (Value.Lvalue) evaluate(increment.target(), scope);
            Value old = memory.load(target);
            assign(target, "+", Term.of(increment.step()), scope);
            return increment.postfix() ? old : target;
        } else if (term instanceof Term.Call call) {
            return new StatementInterpreter(this).call(call, scope);
        } else if (term instanceof Term.Quantified quantified) {
            return quantified(quantified, scope);
        } else if (term instanceof Term.Rate rate) {
            return rate(rate, scope);
        } else if (term instanceof Term.Deadlock) {
            return Value.of(deadlock.getAsBoolean());
        } else if (term instanceof Term.Real) {
            return Value.IGNORED;
        }
        throw new IllegalArgumentException("no value: " + term.asText());
    }

    private Value binary(Term.Binary term, Scope scope) {
        Value left = value(term.left(), scope);
        return switch (term.operator()) {
            case "," -> value(term.right(), scope);
            case "&&", "and" -> logical(left, false, false, term.right(), scope);
            case "||", "or" -> logical(left, true, true, term.right(), scope);
            case "imply" -> logical(left, false, true, term.right(), scope);
            default -> {
                Region before = memory.region();
                Value right = value(term.right(), scope);
                if (left instanceof Value.ClockSum && !memory.region().equals(before)) {
                    throw new Undetermined("a clock is set while a sum is being computed");
                }
                yield Arithmetic.apply(term.operator(), left, right, memory);
            }
        };
    }

    /** If the left operand has the deciding truth value, the right is skipped and the result is the given one. */
    private Value logical(Value left, boolean deciding, boolean result, Term right, Scope scope) {
        if (!(left instanceof Value.Int first)) {
            return Value.IGNORED;
        }
        return (first.value() != 0) == deciding
                ? Value.of(result)
                : Arithmetic.apply("!=", value(right, scope), new Value.Int(0), memory);
    }

    /** An ignored index can only select an ignored element, so the first element serves for it. */
    static Value.Lvalue element(Value.Lvalue array, Value index) {
        Type.Array type = (Type.Array) array.type();
        int at = index instanceof Value.Ignored ? 0 : ((Value.Int) index).value();
        if (at < 0 || at >= type.length()) {
            throw new ModelError("an index out of range");
        }
        return new Value.Lvalue(array.address() + at * type.element().size(), type.element(), array.meta());
    }

    static Value.Lvalue field(Value.Lvalue owner, String name) {
        int address = owner.address();
        for (Variable field : ((Type.Struct) owner.type()).fields()) {
            if (field.name().equals(name)) {
                return new Value.Lvalue(address, field.type(), owner.meta());
            }
            address += field.type().size();
        }
        throw new IllegalArgumentException("unknown field " + name);
    }

    private Value assign(Value.Lvalue target, String operator, Term operand, Scope scope) {
        try {
            Value value = value(operand, scope);
            memory.store(
                    target,
                    operator.isEmpty() ? value : Arithmetic.apply(operator, memory.load(target), value, memory));
            return target.type() == Type.Basic.CLOCK && value instanceof Value.Int ? value : target;
        } catch (ModelError error) {
            throw target.meta() ? new Undetermined("a meta variable that nothing reads need not be computed") : error;
        }
    }

    private Value quantified(Term.Quantified term, Scope scope) {
        int sum = 0;
        for (int at = term.range().min(); at <= term.range().max(); at++) {
            int value = integer(term.body(), scope.with(term.name(), new Value.Int(at)));
            sum += value;
            if (term.quantifier().equals(value == 0 ? "forall" : "exists")) {
                return Value.of(value != 0);
            }
        }
        return term.quantifier().equals("sum")
                ? new Value.Int(sum)
                : Value.of(term.quantifier().equals("forall"));
    }

    private Value rate(Term.Rate term, Scope scope) {
        Value clock;
        try {
            clock = value(term.clock(), scope);
        } catch (ModelError error) {
            throw new Undetermined("the clock need not be found if its rate makes no difference");
        }
        if (clock instanceof Value.ClockSum sum) {
            switch (integer(term.rate(), scope)) {
                case 0 -> stopped |= 1 << sum.plus();
                case 1 -> running |= 1 << sum.plus();
                default -> throw new ModelError("a rate other than 0 and 1");
            }
        }
        return Value.of(true);
    }
}
