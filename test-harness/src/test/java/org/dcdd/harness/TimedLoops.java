package org.dcdd.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Seeded networks of identical processes that must keep moving, with queries that ask whether a deadline passes. In
 * most random networks a run can soon idle or is time-locked. Here the answer depends on long loops whose zones shrink,
 * and on whether some cycle takes no time.
 */
record TimedLoops(String text, List<String> formulas) {
    private static final int LOCATIONS = 3;

    static TimedLoops of(int seed) {
        Random random = EngineRunner.random(seed);
        int deadline = 2 + random.nextInt(5);
        List<String> edges = new ArrayList<>();
        int[] bounds = random.ints(LOCATIONS, 1, 4).toArray();
        for (int source = 0; source < LOCATIONS; source++) {
            // The first edge of a location is enabled before its invariant ends, so that time-locks are rare.
            int least = random.nextInt(24) == 0 ? bounds[source] + 1 : 1 + random.nextInt(bounds[source]);
            edges.add(edge(source, (source + 1) % LOCATIONS, "x >= " + least, "x = 0" + update(random)));
            if (random.nextBoolean()) {
                String guard = pick(random, "x >= 1", "x >= 1 && v == 1", "x > 0", "owner != me", "v == 2 && t > 1");
                edges.add(edge(source, random.nextInt(LOCATIONS), guard, "x = 0" + update(random)));
            }
        }
        String text = """
                typedef scalar[%d] id_t; id_t owner; int[0,2] v; clock t;
                process P(const id_t me) { clock x; state %s; init l0; trans %s; }
                process Timer() { state on { t <= %d }, off; init on; trans
                  on -> off { guard t >= %4$d; }, off -> on { guard v == 0; assign t = 0; }; }
                system P, Timer;""".formatted(
                        1 + random.nextInt(3),
                        IntStream.range(0, LOCATIONS)
                                .mapToObj(at -> "l" + at + " { x <= " + bounds[at] + " }")
                                .collect(Collectors.joining(", ")),
                        String.join(",\n", edges),
                        deadline);
        String location = "P(i).l" + random.nextInt(LOCATIONS);
        return new TimedLoops(
                text,
                List.of(
                        "A<> Timer.off",
                        "E[] t < " + deadline,
                        "Timer.on && v == " + random.nextInt(3) + " --> Timer.off",
                        "(exists (i : id_t) " + location + " && P(i).x > 1) --> t >= " + deadline + " || v == 1",
                        "Timer.off --> (exists (i : id_t) " + location + " && owner == i)"));
    }

    private static String edge(int source, int target, String guard, String update) {
        return "l" + source + " -> l" + target + " { guard " + guard + "; assign " + update + "; }";
    }

    private static String update(Random random) {
        return pick(random, "", ", owner = me", ", v = (v + 1) % 3", ", v = 1, owner = me");
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
