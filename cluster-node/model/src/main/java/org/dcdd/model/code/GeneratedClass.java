package org.dcdd.model.code;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * A hidden class that implements {@link IntCode}, while its one method is being written. Java unloads it with its model.
 * No text of the model becomes part of it: names and all other objects reach it as constants.
 */
final class GeneratedClass {
    /** Java only interprets a longer method, which is slower than closures. */
    private static final int MAX_METHOD_BYTES = 8000;

    private static final String NAME = Type.getInternalName(IntCode.class) + "Generated";
    private static final String RUN = Type.getMethodDescriptor(Type.INT_TYPE, Type.getType(EvaluationContext.class));

    private record Constant(Object value, Class<?> type) {}

    /** The body of {@link IntCode#run}. */
    final MethodVisitor method;

    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final List<Constant> constants = new ArrayList<>();

    GeneratedClass() {
        writer.visit(V17, ACC_FINAL | ACC_SUPER, NAME, null, "java/lang/Object", new String[] {
            Type.getInternalName(IntCode.class)
        });
        method = writer.visitMethod(ACC_PUBLIC, "run", RUN, null, null);
    }

    /** Pushes an object. It lies in a static final field, so Java's compiler can inline its methods. */
    <T> void pushConstant(T value, Class<T> type) {
        method.visitFieldInsn(GETSTATIC, NAME, fieldName(constants.size()), Type.getDescriptor(type));
        constants.add(new Constant(value, type));
    }

    private static String fieldName(int constant) {
        return "constant" + constant;
    }

    void pushContext() {
        method.visitVarInsn(ALOAD, 1);
    }

    /** Pushes the result of other code. */
    void pushResultOf(IntCode code) {
        pushConstant(code, IntCode.class);
        pushContext();
        method.visitMethodInsn(INVOKEINTERFACE, Type.getInternalName(IntCode.class), "run", RUN, true);
    }

    /** Ends the method, which must have returned on every path. Gives nothing if it is too long. */
    Optional<IntCode> define() {
        Label end = new Label();
        method.visitLabel(end);
        if (end.getOffset() >= MAX_METHOD_BYTES) {
            return Optional.empty();
        }
        method.visitMaxs(0, 0);
        writeConstructor();
        writeConstants();
        try {
            Object[] values = constants.stream().map(Constant::value).toArray();
            return Optional.of(MethodHandles.lookup()
                    .defineHiddenClassWithClassData(writer.toByteArray(), values, true)
                    .lookupClass()
                    .asSubclass(IntCode.class)
                    .getDeclaredConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError("a generated class cannot be used", failure);
        }
    }

    private void writeConstructor() {
        MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        constructor.visitInsn(RETURN);
        constructor.visitMaxs(0, 0);
    }

    private void writeConstants() {
        String handles = Type.getInternalName(MethodHandles.class);
        String lookup = Type.getDescriptor(MethodHandles.Lookup.class);
        MethodVisitor initialiser = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
        initialiser.visitMethodInsn(INVOKESTATIC, handles, "lookup", "()" + lookup, false);
        initialiser.visitLdcInsn("_");
        initialiser.visitLdcInsn(Type.getType(Object[].class));
        initialiser.visitMethodInsn(
                INVOKESTATIC,
                handles,
                "classData",
                "(" + lookup + "Ljava/lang/String;Ljava/lang/Class;)Ljava/lang/Object;",
                false);
        initialiser.visitTypeInsn(CHECKCAST, Type.getInternalName(Object[].class));
        for (int at = 0; at < constants.size(); at++) {
            Type type = Type.getType(constants.get(at).type());
            writer.visitField(ACC_STATIC | ACC_FINAL, fieldName(at), type.getDescriptor(), null, null);
            initialiser.visitInsn(DUP);
            initialiser.visitLdcInsn(at);
            initialiser.visitInsn(AALOAD);
            initialiser.visitTypeInsn(CHECKCAST, type.getInternalName());
            initialiser.visitFieldInsn(PUTSTATIC, NAME, fieldName(at), type.getDescriptor());
        }
        initialiser.visitInsn(RETURN);
        initialiser.visitMaxs(0, 0);
    }
}
