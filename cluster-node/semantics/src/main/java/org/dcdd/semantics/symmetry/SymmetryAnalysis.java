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
    private static final long MOST_STEPS_TO_READ = 6_000_000;
    private static final long STEPS_FOR_ANY_PROOF = 100_000;
    private static final long STEPS_PER_STEP_READ = 8;
    private static final long MOST_STEPS_TO_PROVE = 30_000_000;

    /** The group that is sound for a query, and the reason why it is not larger, which may be empty. */
    public record Finding(SymmetryGroup group, String reason) {
        public static Finding none(String reason) {
            return new Finding(SymmetryGroup.NONE, reason);
        }
    }

    private final Network network;
    private final List<Query> queries;
    private final StepBudget patience = new StepBudget();
    private final Map<Integer, Finding> findings = new HashMap<>();
    private final Map<List<Identities>, SymmetryGroup> groups = new HashMap<>();
    private List<Identities> setsOfNetwork = List.of();
    private String reasonOfNetwork = "";
    private @Nullable ScalarsetTypes sorts;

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
            patience.allow(MOST_STEPS_TO_READ);
            ScalarsetTypes guessed =
                    new ScalarsetTypes(new AliasAnalysis(new SymbolTable(network, patience), queries, patience));
            List<Identities> candidates = new ScalarsetInference(guessed, queries).candidates();
            long stepsForProof =
                    Math.min(MOST_STEPS_TO_PROVE, STEPS_FOR_ANY_PROOF + STEPS_PER_STEP_READ * patience.spent());
            patience.allow(stepsForProof);
            SymmetryProof proof = new SymmetryProof(guessed);
            ScalarsetSplitter split = new ScalarsetSplitter(guessed, renaming -> {
                proof.ofNetwork(renaming);
                // A successful proof renews the budget. Most models have no symmetry, and should fail cheaply.
                patience.allow(Math.min(stepsForProof, MOST_STEPS_TO_PROVE - patience.spent()));
            });
            candidates.forEach(split::divide);
            sorts = guessed;
            setsOfNetwork = split.sets;
            reasonOfNetwork = candidates.isEmpty() ? "the model has no set of identities" : split.reason;
        } catch (StepBudget.Exhausted exhausted) {
            reasonOfNetwork = String.valueOf(exhausted.getMessage());
        }
    }

    private Finding examine(Query query) {
        if (setsOfNetwork.isEmpty()) {
            return Finding.none(reasonOfNetwork);
        }
        ScalarsetTypes known = requireNonNull(sorts);
        SymmetryProof proof = new SymmetryProof(known);
        ScalarsetSplitter split = new ScalarsetSplitter(known, renaming -> proof.ofQuery(query, renaming));
        patience.allow(MOST_STEPS_TO_PROVE);
        setsOfNetwork.forEach(split::divide);
        try {
            patience.allow(MOST_STEPS_TO_PROVE);
            return new Finding(
                    split.sets.isEmpty()
                            ? SymmetryGroup.NONE
                            : groups.computeIfAbsent(split.sets, sets -> SymmetryGroup.of(known, sets)),
                    split.reason.isEmpty() ? reasonOfNetwork : split.reason);
        } catch (StepBudget.Exhausted exhausted) {
            return Finding.none(String.valueOf(exhausted.getMessage()));
        }
    }
}
