package org.dcdd.harness.oracle.syntax;

import java.util.List;

/** A function of a model. */
public record Function(String name, Type result, List<Variable> parameters, List<Statement> body) {
    public Function with(List<Statement> newBody) {
        return new Function(name, result, parameters, newBody);
    }
}
