package org.dcdd.engine.random;

import java.util.stream.IntStream;

/** Gives each walk, by its number, a greatest length and a way to choose delays. */
final class WalkSchedule {
    /** For each mix, the percentage of delays that end at the start of their window. */
    private static final int[] EARLIEST = {60, 70, 80, 90, 100, 0, 10, 20, 30, 40, 40};

    /** The percentage of delays inside the window, in the last mix. All other delays go to its end. */
    private static final int INSIDE = 20;

    private static final int SHORTEST = 16;
    private static final int LEVELS = 15;

    /** The length of each round of mixes, as doublings of the shortest. It repeats from its start. */
    private static final int[] DOUBLINGS =
            IntStream.range(0, LEVELS).flatMap(WalkSchedule::rounds).toArray();

    private WalkSchedule() {}

    /** Each longer round is followed by more and more short ones, which together take at most as many steps. */
    private static IntStream rounds(int level) {
        return IntStream.rangeClosed(0, level / 2)
                .flatMap(back -> IntStream.generate(() -> level - 2 * back).limit(1L << back));
    }

    static int maxSteps(long walk) {
        return SHORTEST << DOUBLINGS[(int) (walk / EARLIEST.length % DOUBLINGS.length)];
    }

    static int percentEarliest(long walk) {
        return EARLIEST[(int) (walk % EARLIEST.length)];
    }

    static int percentInside(long walk) {
        return walk % EARLIEST.length == EARLIEST.length - 1 ? INSIDE : 0;
    }
}
