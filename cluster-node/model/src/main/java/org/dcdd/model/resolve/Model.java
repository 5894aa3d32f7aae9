package org.dcdd.model.resolve;

import java.util.List;
import java.util.Map;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Network;
import org.dcdd.model.StoredQuery;
import org.dcdd.model.source.Diagnostic;
import org.dcdd.model.typed.Flattener;
import org.dcdd.model.typed.TypedModel;

/**
 * A model that has been read: its typed form, the network flattened from that, and what queries about it may name.
 *
 * @param labels for each of TChecker's labels, the test whether some process is in a location that has it
 * @param storedQueries the queries in the model's own file
 */
public record Model(
        TypedModel typed,
        Network network,
        TypeCheckContext context,
        Scope queryScope,
        Map<String, Expr> labels,
        List<StoredQuery> storedQueries) {
    public Model(
            TypedModel typed,
            TypeCheckContext context,
            Scope names,
            Map<String, Expr> labels,
            List<StoredQuery> storedQueries) {
        this(typed, Flattener.flatten(typed), context, names.inner(), labels, storedQueries);
        queryScope.define("deadlock", new Value.Formula(new Condition.Deadlock(false)));
    }

    /** A resolver for one query. It adds to the warnings, to the loading budget and to the network's local storage. */
    public TermResolver queryResolver() {
        return new TermResolver(context, queryScope, SideEffects.forbidden("a query"), TermResolver.Role.QUERY);
    }

    /** The warnings so far, about the model and about the queries that were read for it. */
    public List<Diagnostic> warnings() {
        return context.diagnostics().warnings();
    }
}
