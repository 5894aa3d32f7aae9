package org.dcdd.model.code;

import java.lang.reflect.Method;
import java.util.Arrays;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The methods of {@link EvaluationContext} that generated code calls. They raise the same faults as the closures do.
 */
enum ContextMethod {
    READ("read"),
    READ_WITHIN("readWithin"),
    WRITE("write"),
    COMBINE("combine"),
    OFFSET_OF("offsetOf"),
    APPLY("apply"),
    ADD("add"),
    SUBTRACT("subtract"),
    MULTIPLY("multiply"),
    DIVIDE("divide"),
    REMAINDER("remainder"),
    COUNT_ROUND("countRound");

    private final String methodName;
    private final String descriptor;

    ContextMethod(String methodName) {
        this.methodName = methodName;
        Method method = Arrays.stream(EvaluationContext.class.getDeclaredMethods())
                .filter(declared -> declared.getName().equals(methodName))
                .findFirst()
                .orElseThrow();
        this.descriptor = Type.getMethodDescriptor(method);
    }

    /** The context and the arguments must be on the stack. */
    void call(MethodVisitor caller) {
        caller.visitMethodInsn(
                Opcodes.INVOKEVIRTUAL, Type.getInternalName(EvaluationContext.class), methodName, descriptor, false);
    }
}
