package org.dcdd.harness.oracle.random;

import static org.dcdd.harness.oracle.random.Context.SMALL;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.dcdd.harness.oracle.syntax.Term;
import org.dcdd.harness.oracle.syntax.Type;
import org.dcdd.harness.oracle.syntax.Variable;

/** Declares the few global variables that a network's features need. */
record GlobalVariables(RandomChoices random, Set<Feature> features) {
    List<Variable> all() {
        List<Variable> variables = new ArrayList<>();
        if (has(Feature.INNER_EFFECTS)) {
            variables.add(Context.STEPS);
        }
        if (has(Feature.ARRAYS)) {
            variables.add(declare("TABLE", new Type.Array(SMALL, 3), Variable.Kind.CONSTANT));
            variables.add(declare("a", new Type.Array(SMALL, 2), Variable.Kind.PLAIN));
        }
        if (has(Feature.RECORDS)) {
            Type second = random.chance(3) ? new Type.Array(Type.Basic.BOOL, 2) : Type.Basic.BOOL;
            Type pair = struct("pair_t", new Variable("first", SMALL), new Variable("second", second));
            variables.add(declare("pairs", new Type.Array(pair, 2), Variable.Kind.PLAIN));
        }
        if (has(Feature.META)) {
            variables.add(declare("m", SMALL, Variable.Kind.META));
        }
        if (has(Feature.META) && !has(Feature.FAULTS)) {
            variables.add(new Variable("counts", new Type.Array(Type.Basic.COUNTER, 2)));
        }
        if (has(Feature.IGNORED_VALUES)) {
            variables.add(new Variable("d", Type.Basic.DOUBLE));
            variables.add(new Variable("ds", new Type.Array(Type.Basic.DOUBLE, 3)));
            variables.add(new Variable("hs", new Type.Array(Type.Basic.HYBRID_CLOCK, 2)));
        }
        variables.add(declare("b", Type.Basic.BOOL, Variable.Kind.PLAIN));
        variables.add(declare("v", SMALL, Variable.Kind.PLAIN));
        for (String name : List.of("c", "e")) {
            Type channel = new Type.Channel(random.chance(6), random.chance(2));
            variables.add(new Variable(name, random.chance(3) ? new Type.Array(channel, 2) : channel));
        }
        // Processes with clocks of their own seldom share further ones, since the region graph would grow too large.
        if (has(Feature.TIMERS) || !(has(Feature.IDENTICAL_PROCESSES) || has(Feature.LOOSE_COUPLING))) {
            variables.addAll(twoClocks());
        }
        return variables;
    }

    private boolean has(Feature feature) {
        return features.contains(feature);
    }

    private List<Variable> twoClocks() {
        if (has(Feature.TIMERS)) {
            Type timer = struct("timer_t", new Variable("owner", SMALL), new Variable("age", Type.Basic.CLOCK));
            return List.of(declare("timers", new Type.Array(timer, 2), Variable.Kind.PLAIN));
        }
        return random.chance(2)
                ? List.of(declare("x", new Type.Array(Type.Basic.CLOCK, 2), Variable.Kind.PLAIN))
                : List.of(
                        declare("x", Type.Basic.CLOCK, Variable.Kind.PLAIN),
                        declare("y", Type.Basic.CLOCK, Variable.Kind.PLAIN));
    }

    private Type struct(String name, Variable first, Variable second) {
        List<Variable> fields = new ArrayList<>(random.chance(2) ? List.of(first, second) : List.of(second, first));
        if (has(Feature.IGNORED_VALUES) && random.chance(2)) {
            fields.add(random.below(3), new Variable("weight", Type.Basic.DOUBLE));
        }
        return new Type.Struct(name, fields);
    }

    Variable declare(String name, Type type, Variable.Kind kind) {
        boolean initialised = type.leaves().contains(Type.Basic.CLOCK)
                ? has(Feature.INITIAL_CLOCKS)
                : kind == Variable.Kind.CONSTANT || random.chance(2);
        return new Variable(name, type, kind, initialised ? constant(type) : null);
    }

    private Term constant(Type type) {
        if (type instanceof Type.Array array) {
            return new Term.Braces(random.some(array.length(), () -> constant(array.element())));
        } else if (type instanceof Type.Struct struct) {
            return new Term.Braces(struct.fields().stream()
                    .map(field -> constant(field.type()))
                    .toList());
        }
        return type == Type.Basic.DOUBLE ? new Term.Real(0.5) : Term.of(random.below(type.equals(SMALL) ? 3 : 2));
    }
}
