package org.dcdd.harness.oracle.random;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dcdd.harness.oracle.syntax.Term;
import org.dcdd.harness.oracle.syntax.Type;
import org.dcdd.harness.oracle.syntax.Variable;
import org.jspecify.annotations.Nullable;

/** Makes lvalues: variables, elements and fields. A method returns null if the context has none of the type. */
record LvalueTerms(Context context) {

    /** The type and those of all its parts, with repetitions. */
    private static Stream<Type> parts(Type type) {
        Stream<Type> inner = type instanceof Type.Array array
                ? parts(array.element())
                : type instanceof Type.Struct struct
                        ? struct.fields().stream().flatMap(field -> parts(field.type()))
                        : Stream.empty();
        return Stream.concat(Stream.of(type), inner);
    }

    private static boolean contains(Type whole, Type wanted) {
        return parts(whole).anyMatch(wanted::equals);
    }

    @Nullable
    Type anyType(Context.Access access, Predicate<Type> wanted) {
        List<Type> types = context.roots().stream()
                .filter(root -> root.access().compareTo(access) >= 0)
                .flatMap(root -> parts(root.type()))
                .filter(wanted)
                .toList();
        return types.isEmpty() ? null : context.random().among(types);
    }

    /** An lvalue, which may be a {@code ?:} between two. */
    @Nullable
    Term of(Type type, Context.Access access, int depth) {
        Term first = single(type, access, depth);
        if (first == null
                || depth <= 0
                || !context.has(Feature.CHOICES)
                || !context.random().chance(5)) {
            return first;
        }
        return new Term.Conditional(
                context.inner().integers().truth(depth - 1), first, requireNonNull(of(type, access, depth - 1)));
    }

    @Nullable
    Term single(Type type, Context.Access access, int depth) {
        List<Context.Root> roots = context.roots().stream()
                .filter(root -> root.access().compareTo(access) >= 0 && contains(root.type(), type))
                .toList();
        if (roots.isEmpty()) {
            return null;
        }
        // The later of two draws favours parameters and locals.
        RandomChoices random = context.random();
        Context.Root root = roots.get(Math.max(random.below(roots.size()), random.below(roots.size())));
        Term lvalue = root.term();
        Type reached = root.type();
        while (!reached.equals(type)) {
            if (reached instanceof Type.Array array) {
                lvalue = new Term.Index(lvalue, context.inner().integers().index(array.length(), depth - 1));
                reached = array.element();
            } else {
                Variable field = random.among(((Type.Struct) reached)
                        .fields().stream()
                                .filter(each -> contains(each.type(), type))
                                .toList());
                lvalue = new Term.Field(lvalue, field.name());
                reached = field.type();
            }
        }
        return lvalue;
    }
}
