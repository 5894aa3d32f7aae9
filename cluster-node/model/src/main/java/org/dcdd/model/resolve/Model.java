package org.dcdd.model.resolve;

import java.util.List;
import java.util.Map;
import org.dcdd.model.Expr;
import org.dcdd.model.Network;
import org.dcdd.model.StoredQuery;
import org.dcdd.model.source.Diagnostic;

/**
 * A network that has been read, with all that a query about it may name.
 *
 * @param labels for each of TChecker's labels, whether some process is in a location that has it
 * @param storedQueries the queries in the model's own file
 */
public record Model(
        Network network,
        NetworkBuilder builder,
        Scope queryScope,
        Map<String, Expr> labels,
        List<StoredQuery> storedQueries) {
    /** The warnings so far, about the model and about the queries that were read for it. */
    public List<Diagnostic> warnings() {
        return builder.diagnostics().warnings();
    }
}
