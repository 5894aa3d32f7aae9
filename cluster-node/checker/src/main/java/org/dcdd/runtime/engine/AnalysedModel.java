package org.dcdd.runtime.engine;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.code.IntegerOverflow;
import org.dcdd.model.code.MetaValueNeeded;
import org.dcdd.model.source.InputException;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.semantics.symbolic.ClockBoundExceeded;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.semantics.symmetry.SymmetryAnalysis;

/**
 * What all searches of one network have in common, under some assumptions.
 *
 * @param declared the network as it was read; that of the analysis has the assumptions applied
 */
public record AnalysedModel(
        Network declared,
        List<Query> queries,
        SearchOptions options,
        Assumptions assumptions,
        SymbolicSemantics semantics,
        ClockAnalysis analysis,
        SymmetryAnalysis symmetries,
        QueriedMetaVariables queriedMeta) {
    /** @throws InputException if the network has a clock constant that zones cannot hold */
    public static AnalysedModel of(Network network, List<Query> queries, SearchOptions options) {
        return of(network, List.copyOf(queries), options, Assumptions.FIRST, QueriedMetaVariables.of(network, queries));
    }

    private static AnalysedModel of(
            Network network,
            List<Query> queries,
            SearchOptions options,
            Assumptions assumptions,
            QueriedMetaVariables meta) {
        ClockAnalysis analysis = assumptions.analyse(network, queries);
        return new AnalysedModel(
                network,
                queries,
                options,
                assumptions,
                new SymbolicSemantics(analysis),
                analysis,
                new SymmetryAnalysis(analysis.network(), queries),
                meta);
    }

    public AnalysedModel under(Assumptions others) {
        return of(declared, queries, options, others, queriedMeta);
    }

    /** The {@code meta} variables that a query reads. Only queries that agree in them may share a search. */
    public Set<String> metaReadBy(int query) {
        return queriedMeta.ofQuery().get(query);
    }

    /** The setting for a query's search, in which no {@code meta} variable is kept for the sake of another query. */
    public AnalysedModel serving(int query) {
        if (queriedMeta.serves(query)) {
            return this;
        }
        Assumptions own = assumptions.keepingOnly(variable -> !queriedMeta.isOnlyForOthers(variable, query));
        QueriedMetaVariables meta = queriedMeta.serving(query);
        return own.equals(assumptions)
                ? new AnalysedModel(declared, queries, options, assumptions, semantics, analysis, symmetries, meta)
                : of(declared, queries, options, own, meta);
    }

    /** The setting in which to start again. The user is told why. */
    public AnalysedModel after(MetaValueNeeded needed) {
        warn("the meta variable " + needed.variable()
                + " is read in a later step than it is written, so it is kept in the state");
        return under(assumptions.keeping(needed.variable()));
    }

    /** The setting in which to start again. The user is told where the first result has wrapped, and of no later one. */
    public AnalysedModel after(IntegerOverflow overflow) {
        warn(String.valueOf(overflow.getMessage()));
        return under(assumptions.wrapping());
    }

    /** The setting in which to start again. */
    public AnalysedModel after(ClockBoundExceeded exceeded) {
        return under(assumptions.above(exceeded));
    }

    public Query query(int index) {
        return queries.get(index);
    }

    public boolean wantsTraces() {
        return options.traces() != SearchOptions.TraceKind.NONE;
    }

    public void warn(String warning) {
        options.warnings().accept(warning);
    }

    /** For a network without an initial state. In UPPAAL's language that is an error, and in TChecker's only worth a warning. */
    public Optional<Answer> withoutInitialState() {
        if (declared.language() == Network.Language.UPPAAL) {
            return Optional.of(Answer.of(Verdict.ERROR, "the initial state breaks an invariant"));
        }
        warn("no initial state satisfies its invariant, so nothing is reachable");
        return Optional.empty();
    }
}
