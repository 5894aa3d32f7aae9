package org.dcdd.harness.oracle.random;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.dcdd.harness.oracle.syntax.Function;
import org.dcdd.harness.oracle.syntax.Term;
import org.dcdd.harness.oracle.syntax.Type;
import org.dcdd.harness.oracle.syntax.Variable;

/** What a random term may use at some place in a network. */
record Context(RandomChoices random, Set<Feature> features, List<Root> roots, List<Callable> functions) {
    /** The type of nearly every integer. */
    static final Type.Int SMALL = new Type.Int(0, 2);

    static final Type.Int BIT = new Type.Int(0, 1);

    /** Has room for the steps that one action counts. Each update that may have counted ends by making it small again. */
    static final Variable STEPS = new Variable("steps", Type.Int.PLAIN);

    /** What may be done with a variable. Each allows what those before it do. */
    enum Access {
        READ,
        /** It can be the argument of a reference parameter that is not written. */
        REFER,
        WRITE
    }

    /** A variable, from which indices and fields lead on. */
    record Root(Term term, Type type, Access access) {
        static Root of(Variable variable) {
            return new Root(
                    variable.term(),
                    variable.type(),
                    variable.kind() == Variable.Kind.CONSTANT ? Access.READ : Access.WRITE);
        }
    }

    /** A function. A pure one changes nothing but its own locals. */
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

    /** With a name that runs through a range. */
    Context withBound(String name, Type.Int range) {
        return with(List.of(new Root(new Term.Name(name), range, Access.READ)));
    }

    /** No name in scope is like it. */
    String newName(String prefix) {
        return prefix + roots.size();
    }

    /** For guards and all else that must have no effect. */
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

    /** For indices, operands and arguments. */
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
