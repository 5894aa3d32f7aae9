package org.dcdd.harness.oracle;

import java.util.stream.IntStream;
import org.dcdd.harness.oracle.syntax.Term;

/**
 * Evaluates the invariants of one state. If they are false whatever a failing part would give, the state does not exist, and a
 * checker need not report the fault.
 */
final class Invariants {
    /** Whether some part has failed. */
    boolean fail;

    private final Layout layout;
    private final Interpreter interpreter;

    Invariants(Layout layout, Interpreter interpreter) {
        this.layout = layout;
        this.interpreter = interpreter;
    }

    boolean holdApartFromFaults() {
        boolean hold = true;
        for (int process = 0; process < layout.processes.size(); process++) {
            Layout.Instance instance = layout.processes.get(process);
            hold &= mayHold(
                    instance.template()
                            .locations()
                            .get(interpreter.memory.get(process))
                            .invariant(),
                    instance.scope());
        }
        return hold;
    }

    private boolean mayHold(Term term, Scope scope) {
        try {
            if (term instanceof Term.Binary binary && binary.operator().equals("&&")) {
                return mayHold(binary.left(), scope) && mayHold(binary.right(), scope);
            } else if (term instanceof Term.Binary binary && binary.operator().equals("||")) {
                return mayHold(binary.left(), scope) || mayHold(binary.right(), scope);
            } else if (term instanceof Term.Binary binary && binary.operator().equals("imply")) {
                return !interpreter.holds(binary.left(), scope) || mayHold(binary.right(), scope);
            } else if (term instanceof Term.Conditional choice) {
                return mayHold(
                        interpreter.holds(choice.condition(), scope) ? choice.then() : choice.otherwise(), scope);
            } else if (term instanceof Term.Quantified all && all.quantifier().equals("forall")) {
                return IntStream.rangeClosed(all.range().min(), all.range().max())
                        .allMatch(value -> mayHold(all.body(), scope.with(all.name(), new Value.Whole(value))));
            }
            return interpreter.holds(term, scope);
        } catch (Fault fault) {
            fail = true;
            return true;
        }
    }
}
