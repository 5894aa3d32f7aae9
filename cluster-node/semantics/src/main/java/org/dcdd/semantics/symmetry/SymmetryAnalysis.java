package org.dcdd.semantics.symmetry;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.jspecify.annotations.Nullable;

/** The symmetry of a network under each of its queries. Equal input gives an equal result on every member. */
public final class SymmetryAnalysis {
    private static final long MOST_STEPS_TO_READ = 6_000_000;
    private static final long STEPS_FOR_ANY_PROOF = 100_000;
    private static final long STEPS_PER_STEP_READ = 8;
    private static final long MOST_STEPS_TO_PROVE = 30_000_000;

    /**
     * What can be used for a query.
     *
     * @param reason what stands in the way of a larger group, or else empty
     */
    public record Finding(SymmetryGroup group, String reason) {
        public static Finding none(String reason) {
            return new Finding(SymmetryGroup.NONE, reason);
        }
    }

    private final Network network;
    private final List<Query> queries;
    private final StepBudget patience = new StepBudget();
    private final Map<Integer, Finding> findings = new HashMap<>();
    private final Map<List<SymmetryGroup.Identities>, SymmetryGroup> groups = new HashMap<>();
    private List<SymmetryGroup.Identities> setsOfNetwork = List.of();
    private String reasonOfNetwork = "";
    private @Nullable ScalarsetTypes sorts;

    /** It does nothing before it is asked. */
    public SymmetryAnalysis(Network network, List<Query> queries) {
        this.network = network;
        this.queries = queries;
    }

    /** Queries that have the same sets get the same group. */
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
            List<SymmetryGroup.Identities> candidates = new ScalarsetInference(guessed, queries).candidates();
            long stepsForProof =
                    Math.min(MOST_STEPS_TO_PROVE, STEPS_FOR_ANY_PROOF + STEPS_PER_STEP_READ * patience.spent());
            patience.allow(stepsForProof);
            SymmetryProof proof = new SymmetryProof(guessed);
            ScalarsetSplitter split = new ScalarsetSplitter(guessed, renaming -> {
                proof.ofNetwork(renaming);
                // A symmetry is worth more steps, and most models have none.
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
