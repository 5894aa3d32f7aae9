package org.dcdd.runtime.engine;

import java.util.List;
import java.util.Set;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.source.InputException;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.semantics.analysis.DeadVariables;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.semantics.symmetry.SymmetryAnalysis;
import org.dcdd.semantics.symmetry.SymmetryGroup;

/**
 * A network and its queries, compiled and statically analysed under some {@link Assumptions}. All searches start from it.
 *
 * @param declared the network as it was read; that of the analysis has the assumptions applied
 */
public record AnalysedModel(
        Network declared,
        List<Query> queries,
        Assumptions assumptions,
        SymbolicSemantics semantics,
        ClockAnalysis analysis,
        SymmetryAnalysis symmetries,
        QueriedMetaVariables queriedMeta) {
    /** @throws InputException if the network has a clock constant that zones cannot hold */
    public static AnalysedModel of(JobInput job, Assumptions assumptions) {
        return of(job.network(), job.queries(), assumptions, QueriedMetaVariables.of(job.network(), job.queries()));
    }

    private static AnalysedModel of(
            Network network, List<Query> queries, Assumptions assumptions, QueriedMetaVariables meta) {
        ClockAnalysis analysis = assumptions.analyse(network, queries);
        return new AnalysedModel(
                network,
                queries,
                assumptions,
                new SymbolicSemantics(analysis),
                analysis,
                new SymmetryAnalysis(analysis.network(), queries),
                meta);
    }

    public AnalysedModel under(Assumptions others) {
        return assumptions.analyseAlike(others)
                ? new AnalysedModel(declared, queries, others, semantics, analysis, symmetries, queriedMeta)
                : of(declared, queries, others, queriedMeta);
    }

    /** Variables that hold identities are left out, since one fixed value would single an identity out. */
    public DeadVariables deadVariables(SymmetryGroup group) {
        return DeadVariables.of(analysis.network(), queries, group::mayHoldIdentity);
    }

    /** The model for a search under this symmetry. Its semantics resets dead variables if the assumptions say so. */
    public AnalysedModel reducedFor(SymmetryGroup group) {
        return assumptions.resetsDeadVariables()
                ? new AnalysedModel(
                        declared,
                        queries,
                        assumptions,
                        semantics.resetting(deadVariables(group)),
                        analysis,
                        symmetries,
                        queriedMeta)
                : this;
    }

    public Query query(int index) {
        return queries.get(index);
    }

    /** The {@code meta} variables that a query reads. Only queries that agree in them may share a search. */
    public Set<String> metaReadBy(int query) {
        return queriedMeta.ofQuery().get(query);
    }

    /** The model for a query's search, in which no {@code meta} variable is kept in the state for the sake of another query. */
    public AnalysedModel serving(int query) {
        if (queriedMeta.serves(query)) {
            return this;
        }
        Assumptions own = assumptions.keepingOnly(variable -> !queriedMeta.isOnlyForOthers(variable, query));
        QueriedMetaVariables meta = queriedMeta.serving(query);
        return own.equals(assumptions)
                ? new AnalysedModel(declared, queries, assumptions, semantics, analysis, symmetries, meta)
                : of(declared, queries, own, meta);
    }
}
