package org.dcdd.model.tchecker;

import java.util.List;
import java.util.Map;
import org.dcdd.model.Expr;
import org.dcdd.model.resolve.Scope;
import org.dcdd.model.resolve.Value;
import org.dcdd.model.typed.Type;
import org.dcdd.model.typed.TypedProcess;

/** Builds the scope of queries, in which variables, locations and labels share one name space, unlike in the model. */
final class QueryScope {
    private QueryScope() {}

    static Scope of(Scope variables, List<TypedProcess> automata, Map<String, Expr> labelTests) {
        Scope scope = variables.inner();
        for (int process = 0; process < automata.size(); process++) {
            TypedProcess automaton = automata.get(process);
            for (int location = 0; location < automaton.locations().size(); location++) {
                String name = automaton.name() + "."
                        + automaton.locations().get(location).name();
                offer(scope, name, "location", new Expr.AtLocation(process, location));
            }
        }
        labelTests.forEach((label, test) -> offer(scope, label, "label", test));
        return scope;
    }

    private static void offer(Scope scope, String name, String kind, Expr test) {
        Value earlier = scope.find(name);
        String taken = earlier instanceof Value.Stored ? "the variable" : "the first of them";
        scope.define(
                name,
                earlier == null
                        ? new Value.Data(test, Type.Int.BOOL)
                        : new Value.Ambiguous(
                                earlier, "'" + name + "' is also the name of a " + kind + "; here it means " + taken));
    }
}
