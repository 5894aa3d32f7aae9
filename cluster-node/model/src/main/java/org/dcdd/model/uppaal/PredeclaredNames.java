package org.dcdd.model.uppaal;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.dcdd.model.Range;
import org.dcdd.model.resolve.Scope;
import org.dcdd.model.resolve.Value;
import org.dcdd.model.typed.Type;

/** The names that every UPPAAL model has without declaring them. A model may hide any of them. */
final class PredeclaredNames {

    private static final Map<String, Double> DOUBLES = Map.ofEntries(
            Map.entry("M_PI", Math.PI),
            Map.entry("M_PI_2", Math.PI / 2),
            Map.entry("M_PI_4", Math.PI / 4),
            Map.entry("M_E", Math.E),
            Map.entry("M_LOG2E", 1.4426950408889634),
            Map.entry("M_LOG10E", 0.4342944819032518),
            Map.entry("M_LN2", 0.6931471805599453),
            Map.entry("M_LN10", 2.302585092994046),
            Map.entry("M_1_PI", 1 / Math.PI),
            Map.entry("M_2_PI", 2 / Math.PI),
            Map.entry("M_2_SQRTPI", 1.1283791670955126),
            Map.entry("M_SQRT2", Math.sqrt(2)),
            Map.entry("M_SQRT1_2", Math.sqrt(0.5)),
            Map.entry("FLT_MIN", (double) Float.MIN_NORMAL),
            Map.entry("FLT_MAX", (double) Float.MAX_VALUE),
            Map.entry("DBL_MIN", Double.MIN_NORMAL),
            Map.entry("DBL_MAX", Double.MAX_VALUE));
    private static final String FUNCTIONS =
            "abs fabs fmod fma fmax fmin fdim exp exp2 expm1 ln log log10 log2 log1p pow "
                    + "sqrt cbrt hypot sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh erf erfc tgamma lgamma "
                    + "ceil floor trunc round fint ldexp ilogb logb nextafter copysign fpclassify isfinite isinf isnan isnormal "
                    + "signbit isunordered random random_arcsine random_beta random_gamma random_normal random_poisson "
                    + "random_tri random_weibull";

    private PredeclaredNames() {}

    static Scope scope() {
        Scope scope = new Scope();
        integer(scope, "int8", new Range(Byte.MIN_VALUE, Byte.MAX_VALUE));
        integer(scope, "uint8", new Range(0, 0xFF));
        integer(scope, "int16", new Range(Short.MIN_VALUE, Short.MAX_VALUE));
        integer(scope, "uint16", new Range(0, 0xFFFF));
        integer(scope, "int32", Range.ALL);
        scope.define("double", new Value.TypeName(Type.Inexact.DOUBLE, false, false));
        scope.define("string", new Value.TypeName(Type.Inexact.STRING, false, false));
        DOUBLES.forEach((name, value) -> scope.define(name, new Value.Real(value)));
        Arrays.stream(FUNCTIONS.split(" ")).forEach(name -> scope.define(name, new Value.Builtin(name)));
        return scope;
    }

    private static void integer(Scope scope, String name, Range range) {
        String upper = name.toUpperCase(Locale.ROOT);
        scope.define(name + "_t", new Value.TypeName(Type.Int.bounded(range), false, false));
        scope.define(upper + "_MAX", Value.Data.constant(range.max()));
        if (range.min() < 0) {
            scope.define(upper + "_MIN", Value.Data.constant(range.min()));
        }
    }
}
