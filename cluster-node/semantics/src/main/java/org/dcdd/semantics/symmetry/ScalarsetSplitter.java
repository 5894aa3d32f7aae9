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
    private static final int MOST_LONERS = 6;

    private static final int MOST_PARTNERS_TRIED = 16;

    /** Replaces both limits for the sets that index no processes, which are many and seldom symmetric. */
    private static final int MOST_OF_EITHER_ELSEWHERE = 2;

    final List<Identities> sets = new ArrayList<>();

    /** Why the first proof failed, or empty. Only the first set and those that index processes count. */
    String reason = "";

    private final ScalarsetTypes sorts;
    private final Consumer<Permutation> proof;
    private boolean isFirst = true;

    /** The proof must throw {@link AsymmetryException} unless the permutation is a symmetry. */
    ScalarsetSplitter(ScalarsetTypes sorts, Consumer<Permutation> proof) {
        this.sorts = sorts;
        this.proof = proof;
    }

    void divide(Identities set) {
        List<Integer> rest = new ArrayList<>(set.values());
        try {
            for (int loners = 0; rest.size() > 1 && loners < limitFor(set, MOST_LONERS); ) {
                List<Integer> alike = likeTheFirst(set, rest);
                rest.removeAll(Set.copyOf(alike));
                if (alike.size() == 1) {
                    loners++;
                } else {
                    sets.add(set.with(alike.stream().sorted().toList()));
                }
            }
        } catch (AsymmetryException | StepBudget.Exhausted end) {
            note(set, end);
        }
        isFirst = false;
    }

    private static int limitFor(Identities set, int amongProcesses) {
        return set.numbersProcesses() ? amongProcesses : MOST_OF_EITHER_ELSEWHERE;
    }

    private List<Integer> likeTheFirst(Identities set, List<Integer> values) {
        List<Integer> alike = new ArrayList<>(values.subList(0, 1));
        for (int next = 1; next < values.size() && next <= limitFor(set, MOST_PARTNERS_TRIED); next++) {
            if (admit(set, alike, values.subList(next, next + 1))) {
                absorb(set, alike, values.subList(next + 1, values.size()));
                break;
            }
        }
        return alike;
    }

    private void absorb(Identities set, List<Integer> alike, List<Integer> others) {
        if (!others.isEmpty() && !admit(set, alike, others) && others.size() > 1) {
            absorb(set, alike, others.subList(0, others.size() / 2));
            absorb(set, alike, others.subList(others.size() / 2, others.size()));
        }
    }

    private boolean admit(Identities set, List<Integer> alike, List<Integer> others) {
        try {
            proof.accept(Permutation.cycle(
                    sorts,
                    set.sort(),
                    Stream.concat(alike.stream(), others.stream()).toList()));
            return alike.addAll(others);
        } catch (AsymmetryException asymmetry) {
            if (asymmetry.spoilsAll) {
                throw asymmetry;
            }
            note(set, asymmetry);
            return false;
        }
    }

    private void note(Identities set, RuntimeException obstacle) {
        if (reason.isEmpty() && (isFirst || set.numbersProcesses())) {
            reason = String.valueOf(obstacle.getMessage());
        }
    }
}
