package org.dcdd.model.code;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Lvalue.Storage;
import org.dcdd.model.Network;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.model.Routine;
import org.dcdd.model.Statement;
import org.dcdd.model.read.ModelReader;
import org.dcdd.model.source.Position;
import org.dcdd.model.source.SourceText;

/** Draws expressions and statements of every form, with effects and faults in any place. */
final class RandomCode {
    private static final String SOURCE = """
            int[-9,9] a[4]; int[-2147483647,2147483647] big; meta int[-9,9] m; clock x;
            void f() { int locals[8]; locals[0] = m + big + a[0]; m = locals[0]; }
            process P() { state s, t; init s; trans s -> t { assign f(), x = 0; }; }
            system P;""";
    private static final SourceText TEXT = new SourceText("m", SOURCE);

    static final Network NETWORK = ModelReader.read(TEXT).network();

    /** The same network, in which every cell always has a value. */
    static final Network WITHOUT_META =
            ModelReader.read(new SourceText("m", SOURCE.replace("meta ", ""))).network();

    private static final Position POSITION = new Position(TEXT, 0, "");
    private static final Range SMALL = new Range(-9, 9);
    private static final Range INDICES = new Range(-1, 2);
    private static final int BIG = 4;
    private static final int META = 5;
    private static final int[] EDGE_VALUES = {Integer.MIN_VALUE, Integer.MAX_VALUE, 46_341, 31, 32, 6, -2};

    private final Random random;
    private final List<Routine> routines = new ArrayList<>();

    RandomCode(Random random) {
        this.random = random;
        for (int count = 0; count < 2; count++) {
            routines.add(new Routine("f" + count, statement(2)));
        }
    }

    @SafeVarargs
    private <T> T oneOf(Supplier<? extends T>... choices) {
        return choices[random.nextInt(choices.length)].get();
    }

    private Operator operator() {
        return Operator.values()[random.nextInt(Operator.values().length)];
    }

    private Range loopRange() {
        return oneOf(() -> new Range(0, 2), () -> INDICES, () -> new Range(Integer.MAX_VALUE - 1, Integer.MAX_VALUE));
    }

    Expr expression(int depth) {
        if (depth == 0) {
            return oneOf(
                    () -> new Expr.Constant(random.nextInt(3)),
                    () -> new Expr.Constant(
                            random.nextInt(4) == 0 ? EDGE_VALUES[random.nextInt(EDGE_VALUES.length)] : -1),
                    () -> new Expr.AtLocation(0, random.nextInt(2)),
                    () -> read(0));
        }
        Supplier<Expr> operand = () -> expression(random.nextInt(depth));
        Supplier<Expr> binary = () -> new Expr.Binary(operator(), operand.get(), operand.get());
        return oneOf(
                binary,
                binary,
                binary,
                () -> new Expr.Binary(random.nextBoolean() ? Operator.AND : Operator.OR, binary.get(), operand.get()),
                () -> read(depth),
                () -> new Expr.Conditional(operand.get(), operand.get(), operand.get()),
                () -> new Expr.Quantified(
                        oneOf(() -> Operator.AND, () -> Operator.OR, () -> Operator.ADD),
                        random.nextInt(4),
                        loopRange(),
                        operand.get()),
                () -> Expr.assign(read(depth), operand.get()),
                () -> new Expr.Assign(
                        read(depth),
                        random.nextBoolean() ? Operator.ADD : operator(),
                        operand.get(),
                        random.nextBoolean()),
                () -> new Expr.Sequence(List.of(operand.get(), operand.get())),
                () -> routines.isEmpty() ? operand.get() : new Expr.Call(routines.get(random.nextInt(routines.size()))),
                () -> oneOf(
                        () -> new Expr.Copy(
                                array(Storage.STATE), array(Storage.SCRATCH), Collections.nCopies(4, SMALL)),
                        () -> new Expr.Same(array(Storage.STATE), array(Storage.SCRATCH), 2),
                        () -> new Expr.SetClock(
                                Lvalue.at("x", Storage.CLOCK, 1), Lvalue.ZERO_CLOCK, operand.get(), POSITION)));
    }

    private static Lvalue array(Storage storage) {
        return Lvalue.at("a", storage, 0);
    }

    private Expr.Read read(int depth) {
        Lvalue array = array(random.nextBoolean() ? Storage.STATE : Storage.SCRATCH);
        if (depth == 0 || random.nextBoolean()) {
            return random.nextInt(4) == 0
                    ? new Expr.Read(Lvalue.at("v", Storage.STATE, random.nextInt(3) == 0 ? META : BIG), Range.ALL)
                    : new Expr.Read(array.shifted("a[i]", random.nextInt(4)), SMALL);
        }
        Lvalue element = oneOf(
                () -> array.indexed(expression(depth - 1), INDICES, 1),
                () -> array.indexed(expression(depth - 1), Range.BOOLEAN, 2).indexed(expression(0), Range.BOOLEAN, 1));
        return random.nextBoolean()
                ? new Expr.Read(element, SMALL)
                : new Expr.Read(new Lvalue("r", Storage.REFERENCED, element.address(), 0, List.of()), INDICES);
    }

    Statement statement(int depth) {
        Supplier<Statement> run = () -> new Statement.Run(
                new Expr.Assign(read(1), random.nextBoolean() ? null : Operator.ADD, expression(2), false));
        if (depth == 0) {
            return random.nextInt(6) > 0
                    ? run.get()
                    : oneOf(Statement.Return::new, () -> new Statement.Assert(expression(1), POSITION));
        }
        Supplier<Statement> part = () -> statement(random.nextInt(depth));
        return oneOf(
                () -> new Statement.Run(expression(3)),
                () -> new Statement.Block(
                        Stream.generate(part).limit(random.nextInt(4)).toList()),
                () -> new Statement.If(expression(2), part.get(), part.get()),
                () -> new Statement.While(countsUpToThree(4 + depth), part.get(), random.nextBoolean()),
                () -> new Statement.ForEach(random.nextInt(4), loopRange(), part.get()));
    }

    /** No other code lowers the counter's cell, so the loop ends. */
    private static Expr countsUpToThree(int cell) {
        Expr.Read counter = new Expr.Read(Lvalue.at("n", Storage.SCRATCH, cell), Range.ALL);
        return new Expr.Binary(
                Operator.LESS, new Expr.Assign(counter, Operator.ADD, Expr.TRUE, true), new Expr.Constant(3));
    }
}
