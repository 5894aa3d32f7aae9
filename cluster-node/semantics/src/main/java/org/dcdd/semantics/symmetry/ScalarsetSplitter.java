package org.dcdd.semantics.symmetry;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dcdd.semantics.symmetry.SymmetryGroup.Identities;

/**
 * Splits candidate scalarsets into subsets that are proved fully symmetric. A swap of two identities and a cycle
 * through all, with those two adjacent, generate every permutation. So a symmetric set of any size takes two proofs.
 */
final class ScalarsetSplitter {
    /** After this many identities that are symmetric to no other, the rest of their set is not examined. */
    private static final int MAX_SINGLETONS = 6;

    private static final int MAX_PARTNERS_TRIED = 16;

    /** Replaces both limits for the sets that index no processes, which are many and seldom symmetric. */
    private static final int LIMIT_WITHOUT_PROCESSES = 2;

    final List<Identities> sets = new ArrayList<>();

    /** Why the first proof failed, or empty. Only the first set and those that index processes count. */
    String reason = "";

    private final ScalarsetTypes types;
    private final Consumer<Permutation> proof;
    private boolean isFirst = true;

    /** The proof must throw {@link AsymmetryException} unless the permutation is a symmetry. */
    ScalarsetSplitter(ScalarsetTypes types, Consumer<Permutation> proof) {
        this.types = types;
        this.proof = proof;
    }

    void split(Identities set) {
        List<Integer> rest = new ArrayList<>(set.values());
        try {
            for (int singletons = 0; rest.size() > 1 && singletons < limitFor(set, MAX_SINGLETONS); ) {
                List<Integer> symmetric = symmetricToFirst(set, rest);
                rest.removeAll(Set.copyOf(symmetric));
                if (symmetric.size() == 1) {
                    singletons++;
                } else {
                    sets.add(set.with(symmetric.stream().sorted().toList()));
                }
            }
        } catch (AsymmetryException | StepBudget.Exhausted failure) {
            recordReason(set, failure);
        }
        isFirst = false;
    }

    private static int limitFor(Identities set, int amongProcesses) {
        return set.indexesProcesses() ? amongProcesses : LIMIT_WITHOUT_PROCESSES;
    }

    private List<Integer> symmetricToFirst(Identities set, List<Integer> values) {
        List<Integer> symmetric = new ArrayList<>(values.subList(0, 1));
        for (int next = 1; next < values.size() && next <= limitFor(set, MAX_PARTNERS_TRIED); next++) {
            if (tryAdd(set, symmetric, values.subList(next, next + 1))) {
                addByBisection(set, symmetric, values.subList(next + 1, values.size()));
                break;
            }
        }
        return symmetric;
    }

    private void addByBisection(Identities set, List<Integer> symmetric, List<Integer> others) {
        if (!others.isEmpty() && !tryAdd(set, symmetric, others) && others.size() > 1) {
            addByBisection(set, symmetric, others.subList(0, others.size() / 2));
            addByBisection(set, symmetric, others.subList(others.size() / 2, others.size()));
        }
    }

    private boolean tryAdd(Identities set, List<Integer> symmetric, List<Integer> others) {
        try {
            List<Integer> all =
                    Stream.concat(symmetric.stream(), others.stream()).toList();
            proof.accept(Permutation.cycle(types, set.scalarset(), all));
            return symmetric.addAll(others);
        } catch (AsymmetryException asymmetry) {
            if (asymmetry.affectsAllPermutations) {
                throw asymmetry;
            }
            recordReason(set, asymmetry);
            return false;
        }
    }

    private void recordReason(Identities set, RuntimeException failure) {
        if (reason.isEmpty() && (isFirst || set.indexesProcesses())) {
            reason = String.valueOf(failure.getMessage());
        }
    }
}
