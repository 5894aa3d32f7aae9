package org.dcdd.harness;

import java.util.Random;
import java.util.SplittableRandom;
import org.dcdd.harness.faults.Workloads;

/**
 * Makes UPPAAL networks from a seed, for what the region graph's networks lack: clocks that are set, copied and increased,
 * computed bounds, and steps that fail only at some times.
 */
final class TimedEdgeCases {
    private final Random random;
    private final boolean comparesClocks;
    private final boolean risky;

    TimedEdgeCases(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        comparesClocks = random.nextBoolean();
        risky = random.nextBoolean();
    }

    /** Each {@code X} becomes a clock, each {@code #} a number, and each {@code ~} a comparison. */
    private String fill(String... forms) {
        StringBuilder text = new StringBuilder();
        for (char message : Workloads.pick(random, forms).toCharArray()) {
            text.append(
                    switch (message) {
                        case 'X' -> Workloads.pick(random, "x", "y", "z");
                        case '#' -> String.valueOf(random.nextInt(5));
                        case '~' -> Workloads.pick(random, "<", "<=", "==", ">=", ">");
                        default -> String.valueOf(message);
                    });
        }
        return text.toString();
    }

    String test() {
        return fill(
                "X ~ #",
                "X ~ #",
                "X ~ v",
                "v ~ 1",
                "X ~ # && X ~ #",
                comparesClocks ? "x - y ~ #" : "true",
                risky ? "X ~ # && 2 / v > 0" : "true");
    }

    private String edge(int from, int to) {
        String update = fill(
                "X = 0",
                "X = 0",
                "X = #",
                "X = X",
                "X = v",
                "v = (v + 1) % 3",
                "X = 0, v = 0",
                comparesClocks ? "X = 0" : "X = X + 1",
                risky ? "v++" : "v = 2");
        return "l" + from + " -> l" + to + " { guard " + test() + "; "
                + fill("", "", "", "sync c!; ", "sync c?; ", "sync all!; ", "sync all?; ") + "assign " + update + "; }";
    }

    private String process(String name) {
        return "process " + name + "() { state l0" + fill("", " { X <= # }") + ", l1"
                + fill("", " { X <= # }", " { X < v + 2 }") + ", l2; "
                + fill("", "", "", "urgent l2; ", "commit l2; ") + "init l0;\n  trans "
                + String.join(
                        ",\n    ",
                        edge(0, 1),
                        edge(1, 2),
                        edge(2, 0),
                        edge(random.nextInt(3), random.nextInt(3)),
                        edge(0, random.nextInt(3)))
                + "; }\n";
    }

    String network() {
        return "clock x, y, z; int[0,2] v = 1; chan c; broadcast chan all;\n" + process("P") + process("Q")
                + fill("system P, Q;", "system P, Q;", "system P < Q;");
    }
}
