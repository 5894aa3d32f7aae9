package org.dcdd.harness.oracle.syntax;

import java.util.List;
import java.util.stream.Stream;

/**
 * The variables and functions of a network or a template. Each function can use all the variables, and the functions
 * before it.
 */
public record Declarations(List<Variable> variables, List<Function> functions) {
    public static final Declarations NONE = new Declarations(List.of(), List.of());

    public Declarations plus(Variable variable) {
        return new Declarations(
                Stream.concat(variables.stream(), Stream.of(variable)).toList(), functions);
    }
}
