package org.dcdd.model.code;

/** A compiled expression or statement. */
@FunctionalInterface
public interface IntCode {
    int run(EvaluationContext context);
}
