package org.dcdd.harness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.cli.report.ZoneGraphDump;

/**
 * Seeded networks of identical processes, with queries about them. A third of them are only nearly symmetric: somewhere
 * they have an odd constant, an order of identities, or code whose result or failure depends on that order.
 */
final class SymmetricModels {
    private static final int FEWEST_STATES = 30;
    private static final int MOST_STATES = 2000;
    private static final String FUNCTIONS = """
            void clearAll() { for (i : id_t) flag[i] = false; }
            void flipAll() { for (i : id_t) flag[i] = !flag[i]; }
            bool anyFlag() { for (i : id_t) if (flag[i]) return true; return false; }
            int flags() { int n = 0; for (i : id_t) if (flag[i]) n++; return n; }
            bool others(id_t but) { return exists (i : id_t) i != but && flag[i]; }
            void raise(bool &cell) { cell = true; }
            void drop(bool &cells[id_t], id_t at) { cells[at] = false; }
            void unlink(id_t at) { for (i : id_t) { link[at][i] = false; link[i][at] = false; } }
            bool risky() { for (i : id_t) if (flag[i] || 1 / (owner != i) > 1) return true; return false; }
            void lastFlag() { for (i : id_t) if (flag[i]) owner = i; }
            void dropFirst() { for (i : id_t) if (flag[i]) { flag[i] = false; return; } }
            void cascade() { bool seen = false; for (i : id_t) { if (seen) flag[i] = false; seen = seen || flag[i]; } }
            """;

    final boolean isNearlySymmetric;
    final String text;

    private final Random random;
    private final int size;
    private final boolean scalar;
    private final int first;
    private final int unit;
    private final boolean hasController;
    private final boolean hasSecondClock;

    /** Few of these are used in one model, so that its states stay few. */
    private final List<String> guards = new ArrayList<>();

    private final List<String> updates = new ArrayList<>();

    /** The first of a seed's networks that is neither trivial nor slow to explore. */
    static SymmetricModels of(int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        return Stream.generate(() -> new SymmetricModels(seed, random))
                .filter(model -> {
                    ZoneGraphDump dump = ZoneGraphDump.of(
                            EngineRunner.of(model.text, List.of()).network(), MOST_STATES);
                    return dump.states().size() >= FEWEST_STATES
                            && dump.states().size() < MOST_STATES;
                })
                .findFirst()
                .orElseThrow();
    }

    private SymmetricModels(int seed, Random random) {
        this.random = random;
        isNearlySymmetric = seed % 3 == 2;
        size = 2 + random.nextInt(random.nextInt(4) == 0 ? 3 : 2);
        scalar = !isNearlySymmetric ? random.nextBoolean() : random.nextInt(4) == 0;
        first = scalar ? 0 : random.nextInt(2);
        hasController = random.nextInt(3) == 0;
        hasSecondClock = seed % 10 == 0;
        chooseLabels();
        unit = seed % 4 == 1 && !isNearlySymmetric ? 7 : 1;
        text = inUnits(declarations() + process() + (hasController ? controller() : "") + "system P"
                + (hasController ? pick(", C", ", C", " < C") : "") + ";\n");
    }

    /** Whether the model is of the kind that regions over one clock for each process take. */
    boolean hasOneClockEach() {
        return !hasSecondClock;
    }

    /** Multiplies every time. */
    private String inUnits(String code) {
        return code.replaceAll("((?:x\\[\\w+]|\\by) [<>=]+) (?=\\d)", "$1 " + unit + " * ");
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private void chooseLabels() {
        use(
                List.of("owner == me", "owner != me", "v == 0", "v != 1"),
                List.of("owner = me", "v = 1", "v = 0", "v = (v + 1) % 3"));
        List<Runnable> features = new ArrayList<>(List.of(
                () -> use(
                        List.of(
                                "flag[owner]",
                                "!flag[me]",
                                "anyFlag()",
                                "flags() < 2",
                                "!others(me)",
                                "flag[#]",
                                "(forall (i : id_t) !flag[i])"),
                        List.of(
                                "flag[me] = true",
                                "flag[#] = false",
                                "clearAll()",
                                "flipAll()",
                                "raise(flag[owner])",
                                "drop(flag, me)")),
                () -> use(
                        List.of("peer == owner", "peer != me", "# != me"),
                        List.of("peer = owner", "peer = #", "owner = peer")),
                () -> use(List.of("link[me][#]", "!link[owner][me]"), List.of("link[me][owner] = true", "unlink(me)")),
                () -> use(List.of("mine == data", "$ != data"), List.of("data = $", "mine = data", "data = mine")),
                () -> use(List.of("flag == copy", "copy[me]"), List.of("copy = flag", "flag[me] = !flag[me]")),
                () -> use(List.of("x[owner] <= 1", "x[#] > 1"), List.of("x[#] = 0", "x[owner] = 1"))));
        if (!scalar) {
            features.add(() -> use(
                    List.of(
                            "lock == NOBODY",
                            "lock == me + 1",
                            "lock > NOBODY",
                            "lock != NOBODY && flag[lock - 1]",
                            "noneCounted()"),
                    List.of("lock = me + 1", "lock = NOBODY", "flag[me] = true")));
        }
        Collections.shuffle(features, random);
        features.subList(0, size == 4 ? 1 : 2).forEach(Runnable::run);
    }

    private void use(List<String> someGuards, List<String> someUpdates) {
        guards.addAll(someGuards);
        updates.addAll(someUpdates);
    }

    private String declarations() {
        String integers = """
                const int NOBODY = %1$d;
                int[NOBODY, %2$d] lock = NOBODY;
                const int DELAY[id_t] = {%3$s};
                bool noneCounted() { int i; for (i = %1$d; i < %2$d; i++) if (flag[i]) return false; return true; }
                """.formatted(first, first + size, "1, ".repeat(size - 1) + "2");
        return "typedef " + (scalar ? "scalar[" + size + "]" : "int[" + first + "," + (first + size - 1) + "]")
                + " id_t;\n"
                + "typedef scalar[2] data_t;\ndata_t data;\nid_t owner" + (scalar ? "" : " = " + first) + ";\n"
                + "int[0,2] v;\nbool flag[id_t], copy[id_t], link[id_t][id_t];\nclock x[id_t];\n"
                + "chan c, to[id_t];\nbroadcast chan b;\nurgent chan u;\n"
                + (scalar ? "" : integers) + FUNCTIONS;
    }

    private String process() {
        List<String> edges = new ArrayList<>();
        int count = 5 + random.nextInt(3);
        int odd = isNearlySymmetric ? random.nextInt(4) : -1;
        for (int edge = 0; edge < count; edge++) {
            edges.add(edge(
                    edge < 4 ? edge : random.nextInt(4), edge < 4 ? (edge + 1) % 4 : random.nextInt(4), edge == odd));
        }
        if (!scalar) {
            // No run comes here, but it shows that all these integers are of one kind.
            edges.add("never -> never { guard flag[me] && link[me][me] && peer == me && owner == me && x[me] > 1; }");
        }
        String invariants = IntStream.range(0, 4)
                .mapToObj(at -> "l" + at
                        + (random.nextInt(3) == 0
                                ? " { x[me] " + pick("<=", "<=", "<") + " " + pick("1", "2") + " }"
                                : ""))
                .collect(Collectors.joining(", "));
        return "process P(const id_t me) {\n  id_t peer" + pick(" = me", scalar ? "" : " = " + first)
                + ";\n  data_t mine;\n  clock y;\n"
                + "  state " + invariants + ", never;\n" + pick("", "", "", "  commit l2;\n", "  urgent l1;\n")
                + "  init l0;\n  trans\n    " + String.join(",\n    ", edges) + ";\n}\n";
    }

    private String edge(int source, int target, boolean isOdd) {
        List<String> guard = new ArrayList<>();
        List<String> update = new ArrayList<>();
        String sync = random.nextInt(3) > 0 ? "" : pick("c!", "c?", "b!", "b?", "b?", "to[#]!", "to[me]?", "u!", "u?");
        if (random.nextInt(3) == 0) {
            guard.add(pick(guards));
        }
        if (random.nextBoolean()) {
            guard.add("x[me] " + pick("<", "<=", "==", ">=", ">") + " " + pick("1", "2"));
        }
        if (hasSecondClock && random.nextInt(3) == 0) {
            guard.add(pick("y >= 2", "y < 2", "y - x[me] > 1"));
            update.add("y = 0");
        }
        if (random.nextBoolean()) {
            update.add("x[me] = 0");
        }
        IntStream.range(0, random.nextInt(3))
                .forEach(unused -> update.add(sync.equals("b?") ? pick("flag[me] = true", "v = 1") : pick(updates)));
        String oddSync = isOdd ? addOddity(guard, update) : "";
        return label("l" + source + " -> l" + target, guard, oddSync.isEmpty() ? sync : oddSync, update);
    }

    /** Returns the synchronisation that it needs, if any. */
    private String addOddity(List<String> guard, List<String> update) {
        switch (random.nextInt(scalar ? 3 : 6)) {
            case 2 -> {
                guard.add(pick(
                        "risky()", "(exists (i : id_t) flag[i] || 1 / (owner != i) > 1)", "2 / (2 - flags()) > 0"));
                update.addAll(List.of("owner = me", "flag[#] = true"));
            }
            case 0 ->
                update.addAll(
                        List.of(pick("flag[me] = true", "flipAll()"), pick("lastFlag()", "dropFirst()", "cascade()")));
            case 1 -> {
                update.add(pick("owner = me", "flag[me] = v == 0, v = 1", "flag[owner] = true, owner = me"));
                return "b?";
            }
            case 4 -> guard.add(pick("x[me] >= DELAY[me]", "x[me] < DELAY[owner]", "x[me] <= me", "me != " + first));
            case 3 -> guard.add(pick("me < owner", "me >= #", "owner > " + first, "owner == " + (first + size - 1)));
            default -> update.add(pick("owner = " + first, "owner = " + first + " + (me + 1) % " + size, "v = me % 2"));
        }
        return "";
    }

    /** The sign # stands for a selected identity, and $ for a selected datum. */
    private static String label(String arrow, List<String> guard, String sync, List<String> update) {
        List<String> allowed = guard.stream()
                .filter(part -> !sync.startsWith("u") || !part.matches(".*\\b[xy]\\b.*"))
                .toList();
        String text = (allowed.isEmpty() ? "" : "guard " + String.join(" && ", allowed) + "; ")
                + (sync.isEmpty() ? "" : "sync " + sync + "; ")
                + (update.isEmpty() ? "" : "assign " + String.join(", ", update) + "; ");
        String selected = Stream.of(text.contains("#") ? "j : id_t" : "", text.contains("$") ? "d : data_t" : "")
                .filter(binding -> !binding.isEmpty())
                .collect(Collectors.joining(", "));
        return arrow + " { " + (selected.isEmpty() ? "" : "select " + selected + "; ")
                + text.replace('#', 'j').replace('$', 'd') + "}";
    }

    private String controller() {
        return "process C() {\n  state a, z;\n  init a;\n  trans\n    "
                + label(
                        "a -> z",
                        List.of(),
                        pick("c?", "to[#]?", "b!", "u?"),
                        List.of(pick("owner = #", "v = 2", "x[#] = 0")))
                + ",\n    "
                + label(
                        "z -> a",
                        List.of(pick("true", "v != 1", "x[owner] >= 1")),
                        pick("to[owner]!", "b!", "c!", ""),
                        List.of())
                + ";\n}\n";
    }

    /** The same for all renamings of a state, and seldom for two others. */
    String fingerprint() {
        return "v + 3 * (sum (i : id_t) (P(i).l1 + 5 * P(i).l2 + 25 * P(i).l3 + 7 * flag[i] + 1) * (1 + 11 * (owner == i) + 2 * (P(i).peer == owner)"
                + " + 4 * link[i][owner] + 6 * (P(i).mine == data)))";
    }

    String symmetricCondition() {
        String location = "P(i).l" + random.nextInt(4);
        String clock = "x[i] " + pick("<", "<=", "==", ">=", ">") + " " + pick("1", "2");
        return inUnits(pick(
                "(exists (i : id_t) exists (k : id_t) i != k && " + location + " && P(k).l" + random.nextInt(4) + ")",
                "(forall (i : id_t) " + location + " || flag[i])",
                "(exists (i : id_t) " + location + " && " + clock + " && owner " + pick("==", "!=") + " i)",
                "(exists (i : id_t) exists (k : id_t) " + location + " && " + clock + " && P(k).l3 && x[k] < 1)",
                "(sum (i : id_t) " + location + ") >= 2 && v == " + random.nextInt(3)));
    }

    String conditionOnOneIdentity() {
        String one = "P(" + (first + random.nextInt(size)) + ")";
        return one + ".l" + random.nextInt(4) + " && " + pick(symmetricCondition(), one + ".peer == owner", "v == 1");
    }
}
