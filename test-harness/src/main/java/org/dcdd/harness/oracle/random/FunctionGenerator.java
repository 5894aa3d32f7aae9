package org.dcdd.harness.oracle.random;

import static org.dcdd.harness.oracle.random.Context.BIT;
import static org.dcdd.harness.oracle.random.Context.SMALL;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.harness.oracle.random.Context.Access;
import org.dcdd.harness.oracle.syntax.Function;
import org.dcdd.harness.oracle.syntax.Statement;
import org.dcdd.harness.oracle.syntax.Term;
import org.dcdd.harness.oracle.syntax.Type;
import org.dcdd.harness.oracle.syntax.Variable;
import org.jspecify.annotations.Nullable;

/** Makes the statements of one random function. Every loop ends within a few rounds. */
record FunctionGenerator(Context context, Type result) {
    private static final Type.Int ROUNDS = new Type.Int(0, 9);

    static Context.Callable make(String name, Context outer) {
        RandomChoices random = outer.random();
        boolean pure = random.chance(3);
        Context context = pure ? outer.pure() : outer;
        List<Variable> parameters = new ArrayList<>();
        for (int count = random.below(4); count > 0; count--) {
            Variable parameter = parameter(context.newName("p"), outer);
            parameters.add(parameter);
            boolean readOnly = pure && parameter.kind() == Variable.Kind.REFERENCE;
            context = context.with(List.of(
                    new Context.Root(parameter.term(), parameter.type(), readOnly ? Access.REFER : Access.WRITE)));
        }
        Type result = random.<Type>either(4, () -> SMALL)
                .or(!pure, 5, () -> Type.Basic.VOID)
                .or(2, () -> Type.Basic.BOOL)
                .or(outer.has(Feature.IGNORED_VALUES), 2, () -> Type.Basic.DOUBLE)
                .or(
                        2,
                        () -> outer.lvalues()
                                .anyType(
                                        Access.READ,
                                        type -> type instanceof Type.Struct && EffectTerms.isCopyable(type)))
                .make();
        FunctionGenerator body = new FunctionGenerator(context, result);
        return new Context.Callable(
                new Function(name, result, parameters, body.block(random.below(3) + (pure ? 0 : 1), 1, true)), pure);
    }

    private static Variable parameter(String name, Context outer) {
        RandomChoices random = outer.random();
        boolean whole = random.chance(2);
        Type found = outer.lvalues()
                .anyType(
                        Access.WRITE,
                        type -> (!whole || type instanceof Type.Struct)
                                && type.leaves().stream()
                                        .noneMatch(leaf -> leaf instanceof Type.Channel
                                                || leaf == Type.Basic.COUNTER
                                                || leaf.equals(Type.Int.PLAIN)));
        Type type = found == null ? SMALL : found;
        boolean byValue = EffectTerms.isCopyable(type) && random.chance(2);
        return new Variable(name, type, byValue ? Variable.Kind.PLAIN : Variable.Kind.REFERENCE, null);
    }

    private RandomChoices random() {
        return context.random();
    }

    private FunctionGenerator in(Context other) {
        return new FunctionGenerator(other, result);
    }

    private List<Statement> block(int length, int depth, boolean returns) {
        List<Statement> block = new ArrayList<>();
        FunctionGenerator inner = this;
        if (random().chance(3)) {
            Variable local = local();
            block.add(new Statement.Declare(local));
            inner = in(context.with(List.of(Context.Root.of(local))));
        }
        for (int count = 0; count < length; count++) {
            block.add(inner.statement(depth));
        }
        if (returns && (result != Type.Basic.VOID || depth == 0)) {
            block.add(new Statement.Return(
                    result == Type.Basic.VOID ? null : inner.context.effects().value(result, 1)));
        }
        return block;
    }

    private Variable local() {
        Type found = context.lvalues().anyType(Access.READ, EffectTerms::isCopyable);
        Type type = found == null ? SMALL : found;
        Term initialiser = random().chance(4)
                ? null
                : random().chance(2) ? braces(type) : context.effects().value(type, 1);
        return new Variable(context.newName("k"), type, Variable.Kind.PLAIN, initialiser);
    }

    private Term braces(Type type) {
        if (type instanceof Type.Array array) {
            return new Term.Braces(random().some(array.length(), () -> braces(array.element())));
        } else if (type instanceof Type.Struct struct) {
            return new Term.Braces(
                    struct.fields().stream().map(field -> braces(field.type())).toList());
        }
        return type == Type.Basic.DOUBLE
                ? context.inner().effects().real(0)
                : context.inner().integers().small(0);
    }

    private Term condition() {
        Term test = context.inner().integers().truth(1);
        return context.has(Feature.COMMAS) && random().chance(2)
                ? context.effects().any(0).op(",", test)
                : test;
    }

    private Statement statement(int depth) {
        boolean deep = depth > 0;
        return random().<Statement>either(
                        10, () -> new Statement.Run(context.effects().any(1)))
                .or(
                        deep,
                        4,
                        () -> new Statement.If(
                                condition(),
                                block(1, 0, random().chance(4)),
                                random().chance(2) ? List.of() : block(1, 0, false)))
                .or(deep, 1, () -> {
                    String name = context.newName("i");
                    return new Statement.ForEach(
                            name, BIT, in(context.withBound(name, BIT)).block(1, 0, random().chance(8)));
                })
                .or(deep, 2, this::countingLoop)
                .or(context.has(Feature.IGNORED_VALUES), 1, this::choiceByDouble)
                .or(
                        context.has(Feature.FAULTS),
                        1,
                        () -> new Statement.Assert(context.pure()
                                .integers()
                                .truth(1)
                                .op("||", context.pure().integers().truth(0))))
                .make();
    }

    /** The loop gets a block of its own, which declares its counter. */
    private Statement countingLoop() {
        Variable counter = new Variable(context.newName("r"), ROUNDS);
        Term step = new Term.Increment(counter.term(), 1, true);
        Term limit = context.inner().integers().small(0);
        List<Statement> body = in(context.withBound(counter.name(), ROUNDS)).block(1, 0, false);
        Statement loop = random().<Statement>either(
                        2,
                        () -> new Statement.For(
                                Term.assign(counter.term(), Term.of(0)),
                                counter.term().op("<", limit),
                                step,
                                body))
                .or(1, () -> new Statement.While(step.op("<", limit), body, random().chance(2)))
                .or(
                        context.has(Feature.COMMAS),
                        3,
                        () -> new Statement.While(
                                step.op(",", counter.term().op("<=", limit)), body, random().chance(2)))
                .make();
        return new Statement.If(Term.Literal.TRUE, List.of(new Statement.Declare(counter), loop), List.of());
    }

    private @Nullable Statement choiceByDouble() {
        Term target = context.lvalues().single(Type.Basic.DOUBLE, Access.WRITE, -1);
        return target == null
                ? null
                : new Statement.If(
                        context.inner().effects().realTest(1),
                        List.of(new Statement.Run(Term.assign(target, new Term.Real(0.5)))),
                        List.of());
    }
}
