package org.dcdd.harness.oracle;

import java.util.List;

/**
 * A small network. It has one array of clocks {@code x}, and one integer {@code v} that counts modulo {@link #VALUES}.
 *
 * @param channels for UPPAAL
 * @param rules for TChecker
 */
public record Net(
        Language language,
        int clocks,
        List<Agent> agents,
        List<Channel> channels,
        List<List<Party>> rules,
        int defaultPriority) {
    public static final int VALUES = 3;

    /** Stands for no clock, no channel or no event. */
    public static final int NONE = -1;

    /** As the number of a clock: the one that {@code v} picks. */
    public static final int PICKED = -2;

    /** The language that the network is written in, and whose kinds of synchronisation it uses. */
    public enum Language {
        TCHECKER,
        UPPAAL
    }

    /** One process. */
    public record Agent(List<Place> places, List<Arrow> arrows, int priority) {}

    /** A location. */
    public record Place(boolean initial, boolean urgent, boolean committed, List<Atom> invariant) {}

    /** An edge. Its label is a channel or an event. It sets its clocks before it changes {@code v}. */
    public record Arrow(
            int from,
            int to,
            List<Atom> guard,
            int unlessValue,
            int label,
            boolean sends,
            List<Reset> resets,
            int increment) {
        Arrow withoutClockGuard() {
            return new Arrow(from, to, List.of(), unlessValue, label, sends, resets, increment);
        }
    }

    /** {@code clock - minus relation constant}, where the constant may have {@code v} added. */
    public record Atom(int clock, int minus, String relation, int constant, boolean plusV) {}

    /** {@code clock = source + offset}, always or only while {@code v} has one value. */
    public record Reset(int clock, int source, int offset, int onlyAtValue) {}

    /** A channel. */
    public record Channel(boolean urgent, boolean broadcast, int priority) {}

    /** A process's share in a synchronisation rule. */
    public record Party(int agent, int event, boolean weak) {}

    /** The same network with a last clock that nothing touches, and that so measures the total time. */
    public Net withTimer() {
        return new Net(language, clocks + 1, agents, channels, rules, defaultPriority);
    }

    /** {@code v} picks one of the first two clocks. */
    static int resolve(int clock, int value) {
        return clock == PICKED ? value % 2 : clock;
    }
}
