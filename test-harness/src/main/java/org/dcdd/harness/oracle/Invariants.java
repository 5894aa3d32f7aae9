package org.dcdd.harness.oracle;

import java.util.stream.IntStream;
import org.dcdd.harness.oracle.syntax.Term;

/**
 * Evaluates the invariants of one state. If they are false whatever a failing part would give, the state does not
 * exist, and a checker need not report the error.
 */
final class Invariants {
    /** Whether some part has failed. */
    boolean hasError;

    private final FlatNetwork network;
    private final Interpreter interpreter;

    Invariants(FlatNetwork network, Interpreter interpreter) {
        this.network = network;
        this.interpreter = interpreter;
    }

    boolean holdApartFromErrors() {
        boolean hold = true;
        for (int process = 0; process < network.processes.size(); process++) {
            FlatNetwork.Instance instance = network.processes.get(process);
            hold &= mayHold(instance.location(interpreter.memory.get(process)).invariant(), instance.scope());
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
                        .allMatch(value -> mayHold(all.body(), scope.with(all.name(), new Value.Int(value))));
            }
            return interpreter.holds(term, scope);
        } catch (ModelError error) {
            hasError = true;
            return true;
        }
    }
}
