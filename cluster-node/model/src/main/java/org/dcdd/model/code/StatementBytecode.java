package org.dcdd.model.code;

import java.util.Optional;
import org.dcdd.model.Statement;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the bytecode of an update or a function's body. It yields what {@link StatementCompiler}'s closures do. */
final class StatementBytecode {
    private final GeneratedClass target = new GeneratedClass();
    private final MethodVisitor method = target.method;
    private final StatementCompiler closures;
    private final ExpressionBytecode expressions;

    private StatementBytecode(ExpressionCompiler closures) {
        this.closures = closures.statements;
        this.expressions = new ExpressionBytecode(closures, target);
    }

    static Optional<IntCode> generate(ExpressionCompiler closures, Statement body) {
        StatementBytecode generator = new StatementBytecode(closures);
        generator.write(body);
        generator.end(StatementCompiler.GO_ON);
        return generator.target.define();
    }

    private void write(Statement statement) {
        if (statement instanceof Statement.Run run && !closures.maySkip(run.expression())) {
            expressions.push(run.expression());
            method.visitInsn(Opcodes.POP);
        } else if (statement instanceof Statement.Block block) {
            block.statements().forEach(this::write);
        } else if (statement instanceof Statement.If choice) {
            expressions.choose(choice.condition(), () -> write(choice.then()), () -> write(choice.otherwise()));
        } else if (statement instanceof Statement.While loop) {
            write(loop);
        } else if (statement instanceof Statement.ForEach loop) {
            expressions.repeat(loop.cell(), loop.range(), () -> write(loop.body()));
        } else if (statement instanceof Statement.Return) {
            end(StatementCompiler.RETURNED);
        } else {
            // An assertion or an update that only counts in a meta variable. Neither returns from the function.
            target.pushResultOf(closures.compile(statement));
            method.visitInsn(Opcodes.POP);
        }
    }

    private void write(Statement.While loop) {
        Label start = new Label();
        Label end = new Label();
        method.visitLabel(start);
        if (!loop.bodyFirst()) {
            expressions.jumpIf(false, loop.condition(), end);
        }
        expressions.countRound();
        write(loop.body());
        if (loop.bodyFirst()) {
            expressions.jumpIf(true, loop.condition(), start);
        } else {
            method.visitJumpInsn(Opcodes.GOTO, start);
        }
        method.visitLabel(end);
    }

    private void end(int result) {
        expressions.push(result);
        method.visitInsn(Opcodes.IRETURN);
    }
}
