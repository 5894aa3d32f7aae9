package org.dcdd.engine.backward;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.worker.Topology;

/** Says on which member each {@link PartitionSolver} runs. A member has one for each thread, numbered in a row. */
final class SolverLayout {
    private static final int MIN_STATES_PER_SOLVER = 4;

    /** Each solver has an array over all states. Those of one member may take 1/n of its budget. */
    private static final int ARRAYS_SHARE_OF_BUDGET = 16;

    private final List<Integer> solversOfMember;
    private final int[] memberOfSolver;

    private SolverLayout(List<Integer> solversOfMember) {
        this.solversOfMember = solversOfMember;
        memberOfSolver = IntStream.range(0, solversOfMember.size())
                .flatMap(member -> IntStream.generate(() -> member).limit(solversOfMember.get(member)))
                .toArray();
    }

    static SolverLayout of(Topology topology, int states) {
        int worthHaving = states / topology.size() / MIN_STATES_PER_SOLVER;
        return new SolverLayout(topology.slots().stream()
                .map(slot -> {
                    long fitting = slot.budget() / ARRAYS_SHARE_OF_BUDGET / Integer.BYTES / Math.max(1, states);
                    return (int) Math.max(1, Math.min(Math.min(slot.threads(), worthHaving), fitting));
                })
                .toList());
    }

    int members() {
        return solversOfMember.size();
    }

    int solvers() {
        return memberOfSolver.length;
    }

    int memberOf(int solver) {
        return memberOfSolver[solver];
    }

    int solverCountOf(int member) {
        return solversOfMember.get(member);
    }

    int firstSolverOf(int member) {
        return solversOfMember.subList(0, member).stream()
                .mapToInt(count -> count)
                .sum();
    }

    IntStream solversOf(int member) {
        return IntStream.range(firstSolverOf(member), firstSolverOf(member + 1));
    }

    /** Divides each member's share of the work evenly among its solvers. */
    double[] sharesOfSolvers(double[] sharesOfMembers) {
        return Arrays.stream(memberOfSolver)
                .mapToDouble(member -> sharesOfMembers[member] / solverCountOf(member))
                .toArray();
    }

    WordBuffer encode() {
        WordBuffer out = new WordBuffer();
        out.writeList(solversOfMember, out::writeInt);
        return out;
    }

    static SolverLayout decode(WordBuffer in) {
        return new SolverLayout(in.readList(in::readInt));
    }
}
