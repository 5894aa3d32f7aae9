package org.dcdd.model;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Syntactic tests of whether an expression may write or fail, and code that keeps only those effects. */
public final class EvaluationEffects {
    private EvaluationEffects() {}

    /** Whether the expression may write anything. Every call counts, since it writes its parameters. */
    public static boolean hasEffects(Expr expression) {
        return hasPart(
                expression,
                part -> part instanceof Expr.Call
                        || part instanceof Expr.Assign
                        || part instanceof Expr.Copy
                        || part instanceof Expr.SetClock);
    }

    public static boolean mayFail(Expr expression) {
        return hasEffects(expression) || hasPart(expression, EvaluationEffects::mayFailByItself);
    }

    /** Whether some subexpression matches. Bodies of called functions are not searched. */
    public static boolean hasPart(Expr expression, Predicate<Expr> wanted) {
        boolean[] found = {false};
        CodeWalker.shallow(part -> found[0] |= wanted.test(part)).through(expression);
        return found[0];
    }

    private static boolean mayFailByItself(Expr expression) {
        if (expression instanceof Expr.Binary binary) {
            boolean needsPositive = switch (binary.operator()) {
                case DIVIDE, REMAINDER, POWER, SHIFT_LEFT, SHIFT_RIGHT -> true;
                default -> false;
            };
            return needsPositive && !(binary.right() instanceof Expr.Constant right && right.value() > 0);
        }
        // A reference may point to a variable with a wider range.
        return (expression instanceof Expr.Read read && read.lvalue().origin() != null)
                || Expr.Access.of(expression).stream().anyMatch(access -> mayBeOutOfRange(access.place()));
    }

    private static boolean mayBeOutOfRange(Lvalue lvalue) {
        return lvalue.subscripts().stream().anyMatch(subscript -> !staysWithin(subscript.index(), subscript.indices()));
    }

    public static boolean staysWithin(Expr expression, Range range) {
        return expression instanceof Expr.Constant constant
                ? range.contains(constant.value())
                : expression instanceof Expr.Read read
                        && range.hull(read.range()).equals(range);
    }

    /** Code that evaluates the parts in order for their effects and faults, leaving out parts that have neither. */
    public static Expr forEffect(Expr... parts) {
        List<Expr> kept = Stream.of(parts).filter(EvaluationEffects::mayFail).toList();
        return kept.size() > 1 ? new Expr.Sequence(kept) : kept.isEmpty() ? Expr.FALSE : kept.get(0);
    }

    /** Code that evaluates one of two branches for its effects and faults. */
    public static Expr forEffectIf(Expr condition, Expr then, Expr otherwise) {
        return forEffect(Expr.conditional(condition, then, otherwise));
    }
}
