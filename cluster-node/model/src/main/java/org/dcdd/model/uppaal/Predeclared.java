package org.dcdd.model.uppaal;

import java.util.Arrays;
import java.util.Locale;
import org.dcdd.model.Expr;
import org.dcdd.model.Range;
import org.dcdd.model.resolve.Scope;
import org.dcdd.model.resolve.Type;
import org.dcdd.model.resolve.Value;

/** The names that every UPPAAL model has without declaring them. A model may hide any of them. */
final class Predeclared {
    private static final String DOUBLES =
            "M_PI M_PI_2 M_PI_4 M_E M_LOG2E M_LOG10E M_LN2 M_LN10 M_1_PI M_2_PI M_2_SQRTPI "
                    + "M_SQRT2 M_SQRT1_2 FLT_MIN FLT_MAX DBL_MIN DBL_MAX";
    private static final String FUNCTIONS =
            "abs fabs fmod fma fmax fmin fdim exp exp2 expm1 ln log log10 log2 log1p pow "
                    + "sqrt cbrt hypot sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh erf erfc tgamma lgamma "
                    + "ceil floor trunc round fint ldexp ilogb logb nextafter copysign fpclassify isfinite isinf isnan isnormal "
                    + "signbit isunordered random random_arcsine random_beta random_gamma random_normal random_poisson "
                    + "random_tri random_weibull";

    private Predeclared() {}

    static Scope scope() {
        Scope scope = new Scope();
        integer(scope, "int8", new Range(Byte.MIN_VALUE, Byte.MAX_VALUE));
        integer(scope, "uint8", new Range(0, 0xFF));
        integer(scope, "int16", new Range(Short.MIN_VALUE, Short.MAX_VALUE));
        integer(scope, "uint16", new Range(0, 0xFFFF));
        integer(scope, "int32", Range.ALL);
        scope.define("double", new Value.TypeName(new Type.Inexact("a floating-point value"), false, false));
        scope.define("string", new Value.TypeName(new Type.Inexact("a string"), false, false));
        Arrays.stream(DOUBLES.split(" "))
                .forEach(name -> scope.define(name, new Value.Inexact("a floating-point value", null)));
        Arrays.stream(FUNCTIONS.split(" ")).forEach(name -> scope.define(name, new Value.Builtin(name)));
        return scope;
    }

    private static void integer(Scope scope, String name, Range range) {
        String upper = name.toUpperCase(Locale.ROOT);
        scope.define(name + "_t", new Value.TypeName(Type.Int.bounded(range), false, false));
        scope.define(upper + "_MAX", new Value.Data(new Expr.Constant(range.max())));
        if (range.min() < 0) {
            scope.define(upper + "_MIN", new Value.Data(new Expr.Constant(range.min())));
        }
    }
}
