package org.dcdd.model.resolve;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.dcdd.model.Expr;
import org.dcdd.model.Operator;
import org.jspecify.annotations.Nullable;

/** Folds floating-point arithmetic on constants. Each method returns null for what it cannot compute. */
final class RealArithmetic {
    private static final Map<String, DoubleUnaryOperator> OF_ONE = Map.ofEntries(
            Map.entry("abs", StrictMath::abs),
            Map.entry("fabs", StrictMath::abs),
            Map.entry("exp", StrictMath::exp),
            Map.entry("expm1", StrictMath::expm1),
            Map.entry("ln", StrictMath::log),
            Map.entry("log", StrictMath::log10),
            Map.entry("log10", StrictMath::log10),
            Map.entry("log1p", StrictMath::log1p),
            Map.entry("sqrt", StrictMath::sqrt),
            Map.entry("cbrt", StrictMath::cbrt),
            Map.entry("sin", StrictMath::sin),
            Map.entry("cos", StrictMath::cos),
            Map.entry("tan", StrictMath::tan),
            Map.entry("asin", StrictMath::asin),
            Map.entry("acos", StrictMath::acos),
            Map.entry("atan", StrictMath::atan),
            Map.entry("sinh", StrictMath::sinh),
            Map.entry("cosh", StrictMath::cosh),
            Map.entry("tanh", StrictMath::tanh),
            Map.entry("ceil", StrictMath::ceil),
            Map.entry("floor", StrictMath::floor),
            Map.entry("exp2", value -> StrictMath.pow(2, value)),
            Map.entry("log2", RealArithmetic::log2),
            Map.entry("trunc", RealArithmetic::truncated),
            Map.entry("round", RealArithmetic::rounded));

    private static final Map<String, DoubleBinaryOperator> OF_TWO = Map.ofEntries(
            Map.entry("pow", StrictMath::pow),
            Map.entry("hypot", StrictMath::hypot),
            Map.entry("atan2", StrictMath::atan2),
            Map.entry("fmax", StrictMath::max),
            Map.entry("fmin", StrictMath::min),
            Map.entry("copysign", StrictMath::copySign),
            Map.entry("fmod", (left, right) -> left % right),
            Map.entry("fdim", (left, right) -> Math.max(left - right, 0)));

    private RealArithmetic() {}

    /** The value of a constant integer or double. */
    static @Nullable Double numberOf(TermResolver resolver, Value value) {
        if (value instanceof Value.Real real) {
            return real.value();
        }
        Value.Data data = resolver.asData(value);
        if (data != null && data.type().isNumber() && data.expression() instanceof Expr.Constant constant) {
            return (double) constant.value();
        }
        return null;
    }

    static @Nullable Value apply(Operator operator, double left, double right) {
        return switch (operator) {
            case ADD -> finite(left + right);
            case SUBTRACT -> finite(left - right);
            case MULTIPLY -> finite(left * right);
            case DIVIDE -> finite(left / right);
            case POWER -> finite(StrictMath.pow(left, right));
            case MIN -> finite(Math.min(left, right));
            case MAX -> finite(Math.max(left, right));
            case LESS -> truth(left < right);
            case AT_MOST -> truth(left <= right);
            case AT_LEAST -> truth(left >= right);
            case GREATER -> truth(left > right);
            case EQUAL -> truth(left == right);
            case NOT_EQUAL -> truth(left != right);
            default -> null;
        };
    }

    static @Nullable Value call(String function, List<Double> arguments) {
        if (function.equals("fint") && arguments.size() == 1) {
            Value whole = new Value.Real(truncated(arguments.get(0))).asIntegerIfWhole();
            return whole instanceof Value.Data ? whole : null;
        }
        DoubleUnaryOperator ofOne = OF_ONE.get(function);
        if (ofOne != null && arguments.size() == 1) {
            return finite(ofOne.applyAsDouble(arguments.get(0)));
        }
        DoubleBinaryOperator ofTwo = OF_TWO.get(function);
        return ofTwo != null && arguments.size() == 2
                ? finite(ofTwo.applyAsDouble(arguments.get(0), arguments.get(1)))
                : null;
    }

    private static @Nullable Value finite(double value) {
        return Double.isFinite(value) ? new Value.Real(value) : null;
    }

    private static Value truth(boolean holds) {
        return new Value.Data(holds ? Expr.TRUE : Expr.FALSE);
    }

    private static double truncated(double value) {
        return value < 0 ? Math.ceil(value) : Math.floor(value);
    }

    /** As in C, a half goes away from zero. */
    private static double rounded(double value) {
        double whole = truncated(value);
        return Math.abs(value - whole) < 0.5 ? whole : whole + Math.signum(value);
    }

    /** The exponent is taken out first, so that a power of two has an exact logarithm. */
    private static double log2(double value) {
        int exponent = Math.getExponent(value);
        return exponent + StrictMath.log(Math.scalb(value, -exponent)) / StrictMath.log(2);
    }
}
