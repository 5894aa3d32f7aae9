package org.dcdd.harness;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes untimed UPPAAL networks from a seed, for what the region graph's networks lack: arrays, records, functions, loops,
 * references, {@code meta} variables, faults, wide broadcasts, and enough processes that levels are shared.
 */
final class DataModels {
    private static final String DECLARATIONS = """
            typedef int[0,2] t;
            typedef struct { t f; t g[2]; } r;
            t a, b = 1, list[3]; int[-1,1] s; r one, other; meta t m; meta int tally;
            const t table[3] = {2, 0, 1};
            chan c[3]; broadcast chan all[2];
            void bump(t &x) { x = (x + 1) % 3; }
            t find(t x) { for (i : t) { if (list[i] == x) return i; } return 0; }
            t steps(int n) { int k = 0; while (n != 1) { n = n % 2 == 0 ? n / 2 : 3 * n + 1; k++; } return k % 3; }
            void shift(t n) { int i = 0; while (i < n) { list[i] = list[i + 1]; i++; } }
            void spin(int n) { m = b; do { m = (m + 1) % 3; n = n * 2 % 7; } while (n != 1); b = m; }
            """;

    private final Random random;

    /** Whether labels that may fail are made. */
    private final boolean risky;

    private final int processes;

    DataModels(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        risky = random.nextInt(4) == 0;
        processes = pick(2, 2, 3, 4, 6);
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Each {@code #} in one of the forms becomes a value from 0 to 2, each {@code @} a place, and each {@code $} a test. */
    private String fill(int depth, String... forms) {
        StringBuilder text = new StringBuilder();
        for (char message : pick(forms).toCharArray()) {
            text.append(
                    message == '#'
                            ? value(depth - 1)
                            : message == '@' ? place(depth - 1) : message == '$' ? test(depth - 1) : message);
        }
        return text.toString();
    }

    private String place(int depth) {
        return depth <= 0
                ? pick("a", "b", "list[0]", "list[2]", "one.f")
                : fill(depth, "a", "b", "list[#]", "one.g[# % 2]");
    }

    String value(int depth) {
        if (depth <= 0) {
            return random.nextBoolean() ? place(0) : "" + random.nextInt(3);
        }
        return risky && random.nextInt(6) == 0
                ? fill(depth, "(# + #)", "(2 / #)", "(# - 1)", "list[# + 1]")
                : fill(
                        depth,
                        "@",
                        "((# + #) % 3)",
                        "table[#]",
                        "($ ? # : #)",
                        "find(#)",
                        "steps(# + 5)",
                        "(s + 1)",
                        "(# >? #)",
                        "((sum (i : t) list[i]) % 3)");
    }

    String test(int depth) {
        return depth <= 0
                ? fill(0, "# == #", "# != #", "# <= #")
                : fill(
                        depth,
                        "# != #",
                        "# < #",
                        "($ || $)",
                        "($ && $)",
                        "!($)",
                        "(exists (i : t) list[i] == #)",
                        "one == other");
    }

    private String update() {
        return random.nextInt(40) == 0
                ? "a = m"
                : fill(
                        2,
                        "@ = #",
                        "@ = #",
                        "bump(@)",
                        "shift(#)",
                        "spin(1 + # % 2)",
                        "other = one",
                        "s = # - 1",
                        "m = #, @ = m",
                        "tally++",
                        "$ ? bump(a) : bump(b)");
    }

    private String edge(int from, int to) {
        boolean listens = processes > 4 && from == 0;
        String sync = listens ? "all[0]?" : fill(1, "", "", "", "c[#]!", "c[#]?", "all[0]!", "all[# % 2]!", "all[0]?");
        return "l" + from + " -> l" + to + " { " + (random.nextBoolean() ? "guard " + test(2) + "; " : "")
                + (sync.isEmpty() ? "" : "sync " + sync + "; ")
                + (random.nextInt(processes) < 2 ? "assign " + update() + "; " : "") + "}";
    }

    private String process(int number) {
        String invariant = random.nextInt(5) == 0 ? " { " + test(1) + " }" : "";
        return "process P" + number + "() { state l0, l1" + invariant + "; "
                + (random.nextInt(6) == 0 ? "commit l1; " : "") + "init l0;\n  trans "
                + String.join(",\n    ", edge(0, 1), edge(1, 0), edge(random.nextInt(2), random.nextInt(2))) + "; }\n";
    }

    /** A token that goes round many small processes, each of which reads one shared variable. */
    private static String relay(int endpoints) {
        return "chan hand[" + endpoints + "];\nprocess R(const int[0," + (endpoints - 1)
                + "] i) { int[-1,0] last; state off, on; init off;\n"
                + "  trans off -> on { guard a != i % 3; sync hand[i]?; assign last = -1; },\n"
                + "    on -> off { guard i < " + (endpoints - 1)
                + " && b != 2; sync hand[i + 1]!; assign last = 0; }; }\n"
                + "process Start() { state go, gone; init go; trans go -> gone { sync hand[0]!; }; }\n";
    }

    String network() {
        boolean hasRelay = random.nextInt(4) == 0;
        String between = random.nextInt(4) == 0 ? " < " : ", ";
        List<Integer> numbers = IntStream.range(0, processes).boxed().toList();
        return DECLARATIONS
                + numbers.stream().map(this::process).collect(Collectors.joining())
                + (hasRelay ? relay(20) : "")
                + numbers.stream()
                        .map(number -> "P" + number)
                        .collect(Collectors.joining(between, "system ", hasRelay ? ", R, Start;" : ";"));
    }
}
