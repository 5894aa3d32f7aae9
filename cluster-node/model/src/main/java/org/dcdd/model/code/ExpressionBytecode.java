package org.dcdd.model.code;

import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.POP;

import java.util.Optional;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes the bytecode of expressions. It evaluates in the same order as {@link ExpressionCompiler}, and calls that
 * compiler's closures for the forms that bytecode would not make faster.
 */
final class ExpressionBytecode {
    private final ExpressionCompiler closures;
    private final GeneratedClass target;
    private final MethodVisitor method;

    /** The first two local variables are the receiver and the context. */
    private int usedLocals = 2;

    ExpressionBytecode(ExpressionCompiler closures, GeneratedClass target) {
        this.closures = closures;
        this.target = target;
        this.method = target.method;
    }

    static Optional<IntCode> generate(ExpressionCompiler closures, Expr expression) {
        GeneratedClass target = new GeneratedClass();
        new ExpressionBytecode(closures, target).push(expression);
        target.method.visitInsn(IRETURN);
        return target.define();
    }

    /** Leaves the expression's value on the stack. */
    void push(Expr expression) {
        if (expression instanceof Expr.Constant constant) {
            push(constant.value());
        } else if (expression instanceof Expr.Read read) {
            pushValue(read.lvalue(), read.range());
        } else if (expression instanceof Expr.AtLocation || isTest(expression)) {
            pushChoice(expression, Expr.TRUE, Expr.FALSE);
        } else if (expression instanceof Expr.Binary binary) {
            pushResult(binary.operator(), () -> push(binary.left()), binary.right());
        } else if (expression instanceof Expr.Conditional choice) {
            pushChoice(choice.condition(), choice.then(), choice.otherwise());
        } else if (expression instanceof Expr.Quantified quantified) {
            pushQuantified(quantified);
        } else if (expression instanceof Expr.Assign assign) {
            pushAssigned(assign);
        } else if (expression instanceof Expr.Address address) {
            pushAddress(address.lvalue());
        } else if (expression instanceof Expr.Call call) {
            target.pushResultOf(closures.statements.translatedCall(call.routine()));
        } else if (expression instanceof Expr.Sequence sequence) {
            push(0);
            for (Expr part : sequence.parts()) {
                method.visitInsn(POP);
                push(part);
            }
        } else {
            target.pushResultOf(closures.compile(expression));
        }
    }

    void push(int value) {
        if (value >= -1 && value <= 5) {
            method.visitInsn(ICONST_0 + value);
        } else {
            method.visitLdcInsn(value);
        }
    }

    private static boolean isTest(Expr expression) {
        return expression instanceof Expr.Binary binary
                && (binary.operator().compares() || binary.operator().isLogical());
    }

    /** Jumps if the truth of the condition is the given one, and otherwise goes on. */
    void jumpIf(boolean truth, Expr condition, Label destination) {
        if (condition instanceof Expr.AtLocation at) {
            pushCell("state", closures.locationIndex(at));
            push(at.location());
            method.visitJumpInsn(truth ? IF_ICMPEQ : IF_ICMPNE, destination);
        } else if (condition instanceof Expr.Binary binary && binary.operator().compares()) {
            push(binary.left());
            push(binary.right());
            method.visitJumpInsn(comparison(binary.operator(), truth), destination);
        } else if (condition instanceof Expr.Binary binary && binary.operator().isLogical()) {
            boolean decisive = binary.operator() == Operator.OR;
            Label after = new Label();
            jumpIf(decisive, binary.left(), truth == decisive ? destination : after);
            jumpIf(truth, binary.right(), destination);
            method.visitLabel(after);
        } else {
            push(condition);
            method.visitJumpInsn(truth ? IFNE : IFEQ, destination);
        }
    }

    private static int comparison(Operator operator, boolean truth) {
        return switch (operator) {
            case LESS -> truth ? IF_ICMPLT : IF_ICMPGE;
            case AT_MOST -> truth ? IF_ICMPLE : IF_ICMPGT;
            case AT_LEAST -> truth ? IF_ICMPGE : IF_ICMPLT;
            case GREATER -> truth ? IF_ICMPGT : IF_ICMPLE;
            case EQUAL -> truth ? IF_ICMPEQ : IF_ICMPNE;
            case NOT_EQUAL -> truth ? IF_ICMPNE : IF_ICMPEQ;
            default -> throw new IllegalArgumentException(operator + " is no comparison");
        };
    }

    private void pushChoice(Expr condition, Expr then, Expr otherwise) {
        choose(condition, () -> push(then), () -> push(otherwise));
    }

    void choose(Expr condition, Runnable then, Runnable otherwise) {
        Label second = new Label();
        Label end = new Label();
        jumpIf(false, condition, second);
        then.run();
        method.visitJumpInsn(GOTO, end);
        method.visitLabel(second);
        otherwise.run();
        method.visitLabel(end);
    }

    /** Evaluates both operands, from the left. */
    private void pushResult(Operator operator, Runnable pushLeft, Expr right) {
        ContextMethod arithmetic = switch (operator) {
            case ADD -> ContextMethod.ADD;
            case SUBTRACT -> ContextMethod.SUBTRACT;
            case MULTIPLY -> ContextMethod.MULTIPLY;
            case DIVIDE -> ContextMethod.DIVIDE;
            case REMAINDER -> ContextMethod.REMAINDER;
            default -> ContextMethod.APPLY;
        };
        target.pushContext();
        if (arithmetic == ContextMethod.APPLY) {
            target.pushConstant(operator, Operator.class);
        }
        pushLeft.run();
        push(right);
        arithmetic.call(method);
    }

    private void pushQuantified(Expr.Quantified quantified) {
        if (quantified.operator().isLogical()) {
            boolean decisive = quantified.operator() == Operator.OR;
            Label decided = new Label();
            Label end = new Label();
            repeat(quantified.cell(), quantified.range(), () -> jumpIf(decisive, quantified.body(), decided));
            push(decisive ? 0 : 1);
            method.visitJumpInsn(GOTO, end);
            method.visitLabel(decided);
            push(decisive ? 1 : 0);
            method.visitLabel(end);
            return;
        }
        int sum = usedLocals++;
        push(0);
        method.visitVarInsn(ISTORE, sum);
        repeat(quantified.cell(), quantified.range(), () -> {
            pushResult(quantified.operator(), () -> method.visitVarInsn(ILOAD, sum), quantified.body());
            method.visitVarInsn(ISTORE, sum);
        });
        method.visitVarInsn(ILOAD, sum);
        usedLocals--;
    }

    /** Runs the body while a scratch cell runs through a range, which may end at the greatest int. */
    void repeat(int cell, Range range, Runnable body) {
        if (range.min() > range.max()) {
            return;
        }
        int value = usedLocals++;
        Label start = new Label();
        push(range.min());
        method.visitVarInsn(ISTORE, value);
        method.visitLabel(start);
        countRound();
        pushArray("scratch");
        push(cell);
        method.visitVarInsn(ILOAD, value);
        method.visitInsn(IASTORE);
        body.run();
        method.visitVarInsn(ILOAD, value);
        method.visitIincInsn(value, 1);
        push(range.max());
        method.visitJumpInsn(IF_ICMPLT, start);
        usedLocals--;
    }

    void countRound() {
        target.pushContext();
        ContextMethod.COUNT_ROUND.call(method);
    }

    private void pushValue(Lvalue lvalue, Range range) {
        if (lvalue.isFixed() && !closures.isMeta(lvalue)) {
            pushCell(arrayOf(lvalue), lvalue.base());
            return;
        }
        boolean alwaysHasValue = lvalue.storage() == Lvalue.Storage.SCRATCH
                || (lvalue.storage() == Lvalue.Storage.STATE && !closures.hasMetaCells);
        if (lvalue.origin() == null && alwaysHasValue) {
            pushArray(arrayOf(lvalue));
            pushAddress(lvalue, lvalue.base());
            method.visitInsn(IALOAD);
            return;
        }
        target.pushContext();
        pushAddress(lvalue);
        if (lvalue.origin() == null) {
            ContextMethod.READ.call(method);
        } else {
            pushRangeAndName(range, lvalue);
            ContextMethod.READ_WITHIN.call(method);
        }
    }

    private static String arrayOf(Lvalue lvalue) {
        return lvalue.storage() == Lvalue.Storage.STATE ? "state" : "scratch";
    }

    private void pushArray(String field) {
        target.pushContext();
        method.visitFieldInsn(GETFIELD, Type.getInternalName(EvaluationContext.class), field, "[I");
    }

    private void pushCell(String field, int index) {
        pushArray(field);
        push(index);
        method.visitInsn(IALOAD);
    }

    private void pushAddress(Lvalue lvalue) {
        pushAddress(lvalue, EvaluationContext.baseOf(lvalue));
    }

    private void pushAddress(Lvalue lvalue, int base) {
        push(base);
        if (lvalue.origin() != null) {
            push(lvalue.origin());
            method.visitInsn(IADD);
        }
        for (Lvalue.Subscript subscript : lvalue.subscripts()) {
            target.pushContext();
            push(subscript.index());
            push(subscript.stride());
            pushRangeAndName(subscript.indices(), lvalue);
            ContextMethod.OFFSET_OF.call(method);
            method.visitInsn(IADD);
        }
    }

    private void pushAssigned(Expr.Assign assign) {
        Operator operator = assign.operator();
        if (operator != null
                && !operator.isLogical()
                && assign.place().isFixed()
                && assign.value() instanceof Expr.Constant) {
            // As in i++, nothing but the assignment has an effect, so the target may be read first.
            Expr plain = Expr.assign(assign.target(), new Expr.Binary(operator, assign.target(), assign.value()));
            push(assign.yieldsOld() ? assign.target() : plain);
            if (assign.yieldsOld()) {
                push(plain);
                method.visitInsn(POP);
            }
            return;
        }
        target.pushContext();
        pushAddress(assign.place());
        push(assign.value());
        if (operator == null) {
            pushRangeAndName(assign.target().range(), assign.place());
            ContextMethod.WRITE.call(method);
        } else {
            target.pushConstant(assign, Expr.Assign.class);
            ContextMethod.COMBINE.call(method);
        }
    }

    private void pushRangeAndName(Range range, Lvalue lvalue) {
        target.pushConstant(range, Range.class);
        target.pushConstant(lvalue.name(), String.class);
    }
}
