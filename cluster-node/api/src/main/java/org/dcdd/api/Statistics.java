package org.dcdd.api;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The work and the memory of a search. The fields mean the same as {@code stats} in the command line's JSON.
 *
 * @param types the diagram's levels that have nodes, from the top down
 * @param symmetry null unless the zone engine has looked for symmetry
 * @param reductions the other reductions that have left out states, each named as its flag, such as {@code
 *     partial-order}
 * @param workSeconds the processor time of all threads of the search, in this run
 * @param spanSeconds the part of that time that had to run in sequence
 */
public record Statistics(
        String engine,
        String store,
        BigInteger discreteStates,
        long exploredStates,
        long resumedStates,
        long nodes,
        long discreteBytes,
        long zoneBytes,
        long workingBytes,
        double seconds,
        long messages,
        List<Share> members,
        List<Type> types,
        @Nullable Symmetry symmetry,
        List<String> reductions,
        double workSeconds,
        double spanSeconds) {
    /** A checkpoint may hold statistics without types or reductions. */
    public Statistics {
        types = Objects.requireNonNullElse(types, List.of());
        reductions = Objects.requireNonNullElse(reductions, List.of());
    }

    /** Statistics without reductions and processor times. */
    @SuppressWarnings("checkstyle:ParameterNumber") // The first release has this constructor.
    public Statistics(
            String engine,
            String store,
            BigInteger discreteStates,
            long exploredStates,
            long resumedStates,
            long nodes,
            long discreteBytes,
            long zoneBytes,
            long workingBytes,
            double seconds,
            long messages,
            List<Share> members,
            List<Type> types,
            @Nullable Symmetry symmetry) {
        this(
                engine,
                store,
                discreteStates,
                exploredStates,
                resumedStates,
                nodes,
                discreteBytes,
                zoneBytes,
                workingBytes,
                seconds,
                messages,
                members,
                types,
                symmetry,
                List.of(),
                0,
                0);
    }

    /**
     * The symmetry reduction of a search: each state stands for all permutations of each set of process ids.
     *
     * @param sets empty if the search was not reduced
     * @param obstacle what prevents a reduction, or a further one; it may be empty
     */
    public record Symmetry(List<Identities> sets, String obstacle) {}

    /**
     * A scalarset: {@code size} interchangeable process ids, named after a process, array or selection that they index.
     */
    public record Identities(String name, int size) {}

    /**
     * The size of one level of the diagram, over all members. In a clock difference diagram, the <em>type</em> of a
     * node is the clock or the difference that it tests, such as {@code x - y}. In a saturation, a level is a process,
     * a variable or a clock.
     */
    public record Type(String name, long nodes, long bytes) {}

    /**
     * One cluster member's share of a search's memory and work. The member holds the diagram's levels from {@code
     * firstType} to {@code lastType}, or none if the last is below the first.
     *
     * @param peakBytes in a saturation, the most that the member held at any time; otherwise 0
     * @param operations in a backward search, the zones computed and the pairs compared; otherwise 0
     * @param busySeconds in a backward search, the time that the member worked; otherwise 0
     */
    public record Share(
            String address,
            int group,
            int firstType,
            int lastType,
            long nodes,
            long zoneBytes,
            long discreteBytes,
            long peakBytes,
            long operations,
            double busySeconds) {}
}
