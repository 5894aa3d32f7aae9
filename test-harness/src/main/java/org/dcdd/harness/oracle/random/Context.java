package org.dcdd.harness.oracle.random;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.dcdd.harness.oracle.syntax.Function;
import org.dcdd.harness.oracle.syntax.Term;
import org.dcdd.harness.oracle.syntax.Type;
import org.dcdd.harness.oracle.syntax.Variable;

/** The variables, functions and language features that a random term may use at one point in a network. */
record Context(RandomChoices random, Set<Feature> features, List<Root> roots, List<Callable> functions) {
    /** The type of nearly every integer. */
    static final Type.Int SMALL = new Type.Int(0, 2);

    static final Type.Int BIT = new Type.Int(0, 1);

    /** A counter that side effects increment. Each update that may have done so ends by reducing it modulo 3. */
    static final Variable STEPS = new Variable("steps", Type.Int.PLAIN);

    /** The permitted uses of a variable. Each constant includes those before it. */
    enum Access {
        READ,
        /** The variable can be the argument of a reference parameter that is not written. */
        REFER,
        WRITE
    }

    /** A variable in scope, at which an lvalue can start. */
    record Root(Term term, Type type, Access access) {
        static Root of(Variable variable) {
            return new Root(
                    variable.term(),
                    variable.type(),
                    variable.kind() == Variable.Kind.CONSTANT ? Access.READ : Access.WRITE);
        }
    }

    /** A function in scope. A pure function changes nothing but its own locals. */
    record Callable(Function function, boolean pure) {}

    boolean has(Feature feature) {
        return features.contains(feature);
    }

    Context with(List<Root> more) {
        return new Context(
                random, features, Stream.concat(roots.stream(), more.stream()).toList(), functions);
    }

    Context with(Callable function) {
        return new Context(
                random,
                features,
                roots,
                Stream.concat(functions.stream(), Stream.of(function)).toList());
    }

    /** Adds the bound variable of a quantifier, a loop or a selection. */
    Context withBound(String name, Type.Int range) {
        return with(List.of(new Root(new Term.Name(name), range, Access.READ)));
    }

    /** A name that differs from all in scope. */
    String newName(String prefix) {
        return prefix + roots.size();
    }

    /** The context for guards and other terms that must have no side effect. */
    Context pure() {
        return new Context(
                random,
                features,
                roots.stream()
                        .map(root ->
                                root.access() == Access.WRITE ? new Root(root.term(), root.type(), Access.REFER) : root)
                        .toList(),
                functions.stream().filter(Callable::pure).toList());
    }

    /** The context for indices, operands and arguments. */
    Context inner() {
        return has(Feature.INNER_EFFECTS) ? this : pure();
    }

    LvalueTerms lvalues() {
        return new LvalueTerms(this);
    }

    IntegerTerms integers() {
        return new IntegerTerms(this);
    }

    EffectTerms effects() {
        return new EffectTerms(this);
    }

    ClockTerms clocks() {
        return new ClockTerms(this);
    }
}
