package org.dcdd.api;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a search did and held. The fields mean what those of {@code stats} do in the command line's JSON.
 *
 * @param types the diagram's types that have nodes, from the top down
 * @param symmetry null unless the zone engine has looked for any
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
        @Nullable Symmetry symmetry) {
    /** A checkpoint may hold statistics without types. */
    public Statistics {
        types = Objects.requireNonNullElse(types, List.of());
    }

    /**
     * The renamings for which each state of the search stands.
     *
     * @param sets empty if the search was not reduced
     * @param obstacle what stands in the way of reducing it, or of reducing it further; it may be empty
     */
    public record Symmetry(List<Identities> sets, String obstacle) {}

    /** So many identities can change places. The name is that of a process, an array or a selection that they number. */
    public record Identities(String name, int size) {}

    /**
     * What the nodes that test one clock, or one difference such as {@code x - y}, held on all members. In a saturation a
     * type is a level: a process, a variable or a clock.
     */
    public record Type(String name, long nodes, long bytes) {}

    /**
     * What one member held. It has no type if the last is below the first.
     *
     * @param peakBytes in a saturation, the most that it held at any time; otherwise 0
     * @param operations in a backward search, the zones that it computed and the pairs that it compared; otherwise 0
     * @param busySeconds likewise, the time that it worked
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
