package org.dcdd.harness.oracle;

import java.math.BigInteger;

/** The binary operators that evaluate both operands. Integers wrap at 32 bits. */
final class Arithmetic {
    private Arithmetic() {}

    static Value apply(String operator, Value left, Value right, MutableState memory) {
        if (left instanceof Value.Int first && right instanceof Value.Int second) {
            return new Value.Int(apply(operator, first.value(), second.value()));
        } else if (left instanceof Value.Ignored || right instanceof Value.Ignored) {
            return Value.IGNORED;
        } else if (left instanceof Value.Lvalue first && right instanceof Value.Lvalue second) {
            return Value.of(memory.areEqual(first, second) == operator.equals("=="));
        }
        Value.ClockSum first = asSum(left);
        Value.ClockSum second = asSum(right);
        if (!operator.equals("+")) {
            second = new Value.ClockSum(second.minus(), second.plus(), -second.offset());
        }
        if (Math.min(first.plus(), second.plus()) != Region.NONE
                || Math.min(first.minus(), second.minus()) != Region.NONE
                || operator.equals("*")) {
            return Value.IGNORED;
        }
        Value.ClockSum sum = new Value.ClockSum(
                Math.max(first.plus(), second.plus()),
                Math.max(first.minus(), second.minus()),
                first.offset() + second.offset());
        return operator.equals("+") || operator.equals("-")
                ? sum
                : new Value.Int(apply(operator, memory.region().compare(sum.plus(), sum.minus(), -sum.offset()), 0));
    }

    static Value.ClockSum asSum(Value value) {
        return value instanceof Value.Int whole
                ? new Value.ClockSum(Region.NONE, Region.NONE, whole.value())
                : (Value.ClockSum) value;
    }

    private static int apply(String operator, int left, int right) {
        return switch (operator) {
            case "+" -> left + right;
            case "-" -> left - right;
            case "*" -> left * right;
            case "/" -> left / require(right != 0, right);
            case "%" -> left % require(right != 0, right);
            case "**" ->
                BigInteger.valueOf(left).pow(require(right >= 0, right)).intValue();
            case "<<" -> left << require(right >= 0, right);
            case ">>" -> left >> require(right >= 0, right);
            case "<?" -> Math.min(left, right);
            case ">?" -> Math.max(left, right);
            case "&" -> left & right;
            case "^" -> left ^ right;
            case "|" -> left | right;
            case "<" -> left < right ? 1 : 0;
            case "<=" -> left <= right ? 1 : 0;
            case "==" -> left == right ? 1 : 0;
            case "!=" -> left != right ? 1 : 0;
            case ">=" -> left >= right ? 1 : 0;
            case ">" -> left > right ? 1 : 0;
            default -> throw new IllegalArgumentException("unknown operator " + operator);
        };
    }

    private static int require(boolean allowed, int operand) {
        if (!allowed) {
            throw new ModelError("a right operand of " + operand);
        }
        return operand;
    }
}
