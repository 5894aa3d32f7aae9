package org.dcdd.semantics.symmetry;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.semantics.symmetry.SymmetryGroup.Identities;
import org.jspecify.annotations.Nullable;

/** Finds the symmetry group of a network for each of its queries. Equal input gives equal results on every member. */
public final class SymmetryAnalysis {
    private static final long MAX_INFERENCE_STEPS = 6_000_000;
    private static final long MIN_PROOF_STEPS = 100_000;
    private static final long PROOF_STEPS_PER_INFERENCE_STEP = 8;
    private static final long MAX_PROOF_STEPS = 30_000_000;

    /** The group that is sound for a query, and the reason why it is not larger, which may be empty. */
    public record Finding(SymmetryGroup group, String reason) {
        public static Finding none(String reason) {
            return new Finding(SymmetryGroup.NONE, reason);
        }
    }

    private final Network network;
    private final List<Query> queries;
    private final StepBudget budget = new StepBudget();
    private final Map<Integer, Finding> findings = new HashMap<>();
    private final Map<List<Identities>, SymmetryGroup> groups = new HashMap<>();
    private List<Identities> setsOfNetwork = List.of();
    private String reasonOfNetwork = "";
    private @Nullable ScalarsetTypes types;

    /** The analysis is lazy: it starts with the first call of {@link #under}. */
    public SymmetryAnalysis(Network network, List<Query> queries) {
        this.network = network;
        this.queries = queries;
    }

    /** The symmetry under the query with this index. Queries with equal sets share one group object. */
    public Finding under(int query) {
        if (findings.isEmpty()) {
            examineNetwork();
        }
        return findings.computeIfAbsent(query, unused -> examine(queries.get(query)));
    }

    private void examineNetwork() {
        try {
            budget.allow(MAX_INFERENCE_STEPS);
            ScalarsetTypes guessed =
                    new ScalarsetTypes(new AliasAnalysis(new SymbolTable(network, budget), queries, budget));
            List<Identities> candidates = new ScalarsetInference(guessed, queries).candidates();
            long stepsForProof =
                    Math.min(MAX_PROOF_STEPS, MIN_PROOF_STEPS + PROOF_STEPS_PER_INFERENCE_STEP * budget.spent());
            budget.allow(stepsForProof);
            SymmetryProof proof = new SymmetryProof(guessed);
            ScalarsetSplitter splitter = new ScalarsetSplitter(guessed, permutation -> {
                proof.checkNetwork(permutation);
                // A successful proof renews the budget. Most models have no symmetry, and should fail cheaply.
                budget.allow(Math.min(stepsForProof, MAX_PROOF_STEPS - budget.spent()));
            });
            candidates.forEach(splitter::split);
            types = guessed;
            setsOfNetwork = splitter.sets;
            reasonOfNetwork = candidates.isEmpty() ? "the model has no set of identities" : splitter.reason;
        } catch (StepBudget.Exhausted exhausted) {
            reasonOfNetwork = String.valueOf(exhausted.getMessage());
        }
    }

    private Finding examine(Query query) {
        if (setsOfNetwork.isEmpty()) {
            return Finding.none(reasonOfNetwork);
        }
        ScalarsetTypes known = requireNonNull(types);
        SymmetryProof proof = new SymmetryProof(known);
        ScalarsetSplitter splitter = new ScalarsetSplitter(known, permutation -> proof.checkQuery(query, permutation));
        budget.allow(MAX_PROOF_STEPS);
        setsOfNetwork.forEach(splitter::split);
        try {
            budget.allow(MAX_PROOF_STEPS);
            SymmetryGroup group = splitter.sets.isEmpty()
                    ? SymmetryGroup.NONE
                    : groups.computeIfAbsent(splitter.sets, sets -> SymmetryGroup.of(known, sets));
            return new Finding(group, splitter.reason.isEmpty() ? reasonOfNetwork : splitter.reason);
        } catch (StepBudget.Exhausted exhausted) {
            return Finding.none(String.valueOf(exhausted.getMessage()));
        }
    }
}
