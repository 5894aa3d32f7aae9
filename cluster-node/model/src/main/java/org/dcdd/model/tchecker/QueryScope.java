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

    static Scope of(Scope variables, List<TypedProcess> processes, Map<String, Expr> labelTests) {
        Scope scope = variables.inner();
        for (int process = 0; process < processes.size(); process++) {
            TypedProcess declared = processes.get(process);
            for (int location = 0; location < declared.locations().size(); location++) {
                String name = declared.name() + "."
                        + declared.locations().get(location).name();
                define(scope, name, "location", new Expr.AtLocation(process, location));
            }
        }
        labelTests.forEach((label, test) -> define(scope, label, "label", test));
        return scope;
    }

    private static void define(Scope scope, String name, String kind, Expr test) {
        Value earlier = scope.find(name);
        String taken = earlier instanceof Value.Stored ? "the variable" : "the first of them";
        String warning = "'" + name + "' is also the name of a " + kind + "; here it means " + taken;
        scope.define(
                name, earlier == null ? new Value.Data(test, Type.Int.BOOL) : new Value.Ambiguous(earlier, warning));
    }
}
