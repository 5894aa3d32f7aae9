package org.dcdd.harness;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javassist.ClassPool;
import javassist.NotFoundException;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.AttributeInfo;
import javassist.bytecode.ClassFile;
import javassist.bytecode.ConstPool;
import javassist.bytecode.ExceptionsAttribute;
import javassist.bytecode.FieldInfo;
import javassist.bytecode.InnerClassesAttribute;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.SignatureAttribute;

/**
 * The public API as text, from which class files without code can be rebuilt for japicmp. A line describes a class, or
 * a field or method of the class above it, in the terms of the class file format. Tabs separate its kind, access flags,
 * name, superclass or descriptor, generic signature, and interfaces or exceptions; {@code -} stands for none.
 */
final class ApiListing {
    private static final Set<String> PACKAGES =
            Set.of("org.dcdd.api", "org.dcdd.library", "org.dcdd.protocol", "org.dcdd.protocol.client");
    private static final String NONE = "-";

    private ApiListing() {}

    /** The public classes on the class path. */
    static List<ClassFile> publicClasses() throws NotFoundException {
        List<ClassFile> classes = new ArrayList<>();
        for (String name : new ClassFileImporter()
                .importPackages(PACKAGES).stream()
                        .filter(type -> PACKAGES.contains(type.getPackageName()) && isPublic(type))
                        .map(JavaClass::getName)
                        .sorted()
                        .toList()) {
            classes.add(ClassPool.getDefault().get(name).getClassFile());
        }
        return classes;
    }

    private static boolean isPublic(JavaClass type) {
        return isVisible(type.reflect().getModifiers())
                && type.getEnclosingClass().map(ApiListing::isPublic).orElse(true);
    }

    private static boolean isVisible(int flags) {
        return AccessFlag.isPublic(flags) || AccessFlag.isProtected(flags);
    }

    static List<String> linesOf(List<ClassFile> classes) {
        List<String> lines = new ArrayList<>();
        for (ClassFile type : classes) {
            int flags = type.getInnerAccessFlags() < 0 ? type.getAccessFlags() : type.getInnerAccessFlags();
            lines.add(line(
                    "class",
                    flags,
                    type.getName(),
                    type.getSuperclass(),
                    type.getAttribute(SignatureAttribute.tag),
                    type.getInterfaces()));
            Stream<String> fields = type.getFields().stream()
                    .filter(field -> isVisible(field.getAccessFlags()))
                    .map(field -> line(
                            "field",
                            field.getAccessFlags(),
                            field.getName(),
                            field.getDescriptor(),
                            field.getAttribute(SignatureAttribute.tag)));
            Stream<String> methods = type.getMethods().stream()
                    .filter(method -> isVisible(method.getAccessFlags()))
                    .map(ApiListing::lineOf);
            Stream.concat(fields, methods).sorted().forEach(lines::add);
        }
        return lines;
    }

    private static String lineOf(MethodInfo method) {
        ExceptionsAttribute thrown = method.getExceptionsAttribute();
        return line(
                "method",
                method.getAccessFlags(),
                method.getName(),
                method.getDescriptor(),
                method.getAttribute(SignatureAttribute.tag),
                thrown == null ? new String[0] : thrown.getExceptions());
    }

    private static String line(
            String kind, int flags, String name, String type, AttributeInfo signature, String... others) {
        return String.join(
                "\t",
                kind,
                "0x%04x".formatted(flags),
                name,
                type,
                signature instanceof SignatureAttribute generic ? generic.getSignature() : NONE,
                others.length == 0 ? NONE : String.join(",", others));
    }

    static List<ClassFile> classesOf(List<String> lines) {
        List<ClassFile> classes = new ArrayList<>();
        for (String line : lines) {
            String[] columns = line.split("\t");
            int flags = Integer.decode(columns[1]);
            String[] others = columns[5].equals(NONE) ? new String[0] : columns[5].split(",");
            if (columns[0].equals("class")) {
                classes.add(newClass(flags, columns[2], columns[3], others));
            }
            ClassFile type = classes.get(classes.size() - 1);
            ConstPool pool = type.getConstPool();
            List<AttributeInfo> attributes = type.getAttributes();
            if (columns[0].equals("field")) {
                FieldInfo field = new FieldInfo(pool, columns[2], columns[3]);
                field.setAccessFlags(flags);
                type.addField2(field);
                attributes = field.getAttributes();
            } else if (columns[0].equals("method")) {
                MethodInfo method = new MethodInfo(pool, columns[2], columns[3]);
                method.setAccessFlags(flags);
                if (others.length > 0) {
                    method.setExceptionsAttribute(new ExceptionsAttribute(pool));
                    method.getExceptionsAttribute().setExceptions(others);
                }
                type.addMethod2(method);
                attributes = method.getAttributes();
            }
            if (!columns[4].equals(NONE)) {
                attributes.add(new SignatureAttribute(pool, columns[4]));
            }
        }
        return classes;
    }

    private static ClassFile newClass(int flags, String name, String superclass, String[] interfaces) {
        ClassFile type = new ClassFile(false, name, superclass);
        type.setAccessFlags(flags & ~AccessFlag.STATIC);
        type.setInterfaces(interfaces);
        int dollar = name.lastIndexOf('$');
        if (dollar >= 0) {
            InnerClassesAttribute nesting = new InnerClassesAttribute(type.getConstPool());
            nesting.append(name, name.substring(0, dollar), name.substring(dollar + 1), flags);
            type.addAttribute(nesting);
        }
        return type;
    }
}
