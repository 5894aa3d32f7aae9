package org.dcdd.harness.oracle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes small networks and formulas from a seed. Each network uses a random choice of the harder features. */
public final class Generator {
    /** No constraint and no reset has a larger constant, {@code v} included. */
    public static final int MAX_CONSTANT = 3;

    private static final List<String> RELATIONS = List.of("<", "<=", "==", ">=", ">");
    private static final int PLACES = 3;
    private static final int LABELS = 2;

    /** Which clock constraints it makes. */
    public enum Timing {
        ANY,
        /** Only those for which integer time is exact. */
        CLOSED,
        /** None in the network. Formulas are as for closed ones. */
        NONE
    }

    private final Timing timing;
    private final Random random;
    private final Net.Language language;
    private final int clocks;
    private final int agents;
    private final boolean differences;
    private final boolean copies;
    private final boolean priorities;

    public Generator(long seed, Net.Language language) {
        this(seed, language, Timing.ANY);
    }

    public Generator(long seed, Net.Language language, Timing timing) {
        this.timing = timing;
        // Neighbouring seeds would otherwise begin with the same choices.
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.language = language;
        clocks = chance(3) ? 3 : 2;
        agents = chance(3) ? 3 : 2;
        differences = chance(3);
        copies = chance(4);
        priorities = language == Net.Language.UPPAAL && timing != Timing.CLOSED && chance(4);
    }

    /** Whether its network and its formulas may compare one clock with another. */
    public boolean comparesClocks() {
        return differences;
    }

    private boolean chance(int oneIn) {
        return random.nextInt(oneIn) == 0;
    }

    private <T> List<T> some(int count, Supplier<T> maker) {
        return Stream.generate(maker).limit(count).toList();
    }

    private int priority() {
        return priorities ? random.nextInt(2) : 0;
    }

    public Net network() {
        boolean uppaal = language == Net.Language.UPPAAL;
        List<Net.Channel> channels = some(uppaal ? LABELS : 0, () -> new Net.Channel(chance(5), chance(2), priority()));
        List<List<Net.Party>> rules = some(uppaal ? 0 : 1 + random.nextInt(2), this::rule);
        List<Net.Agent> all = new ArrayList<>();
        for (int agent = 0; agent < agents; agent++) {
            int self = agent;
            List<Net.Place> places =
                    IntStream.range(0, PLACES).mapToObj(this::place).toList();
            List<Net.Arrow> arrows = IntStream.range(0, PLACES + 1 + random.nextInt(3))
                    .mapToObj(index -> arrow(index, self, channels, rules))
                    .toList();
            all.add(new Net.Agent(
                    places, arrows, agent == 0 ? 0 : all.get(agent - 1).priority() + priority()));
        }
        return new Net(language, clocks, all, channels, rules, priority());
    }

    private List<Net.Party> rule() {
        List<Integer> order = new ArrayList<>(IntStream.range(0, agents).boxed().toList());
        Collections.shuffle(order, random);
        return order.stream()
                .limit(2L + random.nextInt(2))
                .map(agent -> new Net.Party(agent, random.nextInt(LABELS), chance(4)))
                .toList();
    }

    private Net.Place place(int index) {
        boolean initial = index == 0 || (language == Net.Language.TCHECKER && chance(10));
        boolean committed = chance(10);
        List<Net.Atom> invariant = new ArrayList<>();
        if (timing != Timing.NONE && chance(2)) {
            invariant.add(new Net.Atom(
                    clock(),
                    Net.NONE,
                    chance(4) && timing == Timing.ANY ? "<" : "<=",
                    1 + random.nextInt(MAX_CONSTANT),
                    false));
        }
        if (timing != Timing.NONE && !initial && chance(8)) {
            Net.Atom any = atom();
            invariant.add(new Net.Atom(any.clock(), any.minus(), chance(2) ? "<=" : ">=", any.constant(), any.plusV()));
        }
        return new Net.Place(initial, !committed && chance(10), committed, invariant);
    }

    /** The first arrows form a ring, so that most locations can be reached. */
    private Net.Arrow arrow(int index, int agent, List<Net.Channel> channels, List<List<Net.Party>> rules) {
        int label = chance(2) ? Net.NONE : random.nextInt(LABELS);
        boolean weak = rules.stream().anyMatch(rule -> rule.contains(new Net.Party(agent, label, true)));
        boolean urgent =
                label != Net.NONE && !channels.isEmpty() && channels.get(label).urgent();
        boolean mayListen =
                label != Net.NONE && !channels.isEmpty() && channels.get(label).broadcast();
        boolean untimed = timing == Timing.NONE || weak || urgent;
        Net.Arrow arrow = new Net.Arrow(
                index < PLACES ? index : random.nextInt(PLACES),
                index < PLACES ? (index + 1) % PLACES : random.nextInt(PLACES),
                some(untimed ? 0 : random.nextInt(5) / 2, this::atom),
                !weak && chance(5) ? random.nextInt(Net.VALUES) : Net.NONE,
                label,
                chance(2),
                some(random.nextInt(5) / 2, this::reset),
                chance(4) ? 1 + random.nextInt(2) : 0);
        return timing == Timing.CLOSED && mayListen && !arrow.sends() ? arrow.withoutClockGuard() : arrow;
    }

    private int clock() {
        return chance(10) ? Net.PICKED : random.nextInt(clocks);
    }

    private Net.Atom atom() {
        List<String> relations = timing == Timing.ANY ? RELATIONS : RELATIONS.subList(1, RELATIONS.size() - 1);
        String relation = relations.get(random.nextInt(relations.size()));
        boolean plusV = chance(8);
        int largest = plusV ? MAX_CONSTANT - Net.VALUES + 1 : MAX_CONSTANT;
        if (differences && chance(2)) {
            int clock = random.nextInt(clocks);
            return new Net.Atom(
                    clock,
                    (clock + 1 + random.nextInt(clocks - 1)) % clocks,
                    relation,
                    random.nextInt(-2, largest + 1),
                    plusV);
        }
        return new Net.Atom(clock(), Net.NONE, relation, random.nextInt(largest + 1), plusV);
    }

    /** A copy with an offset is only over-approximated where clocks are also compared with each other. */
    private Net.Reset reset() {
        int source = copies && chance(2) ? random.nextInt(clocks) : Net.NONE;
        int offset = chance(5) && (source == Net.NONE || !differences) ? 1 + random.nextInt(2) : 0;
        return new Net.Reset(clock(), source, offset, chance(8) ? random.nextInt(Net.VALUES) : Net.NONE);
    }

    public Formula formula(boolean mayHaveDeadlock) {
        return formula(2, mayHaveDeadlock);
    }

    private Formula formula(int depth, boolean mayHaveDeadlock) {
        Formula formula;
        if (depth > 0 && !chance(3)) {
            formula = new Formula.Join(
                    !chance(3), formula(depth - 1, mayHaveDeadlock), formula(depth - 1, mayHaveDeadlock));
        } else if (mayHaveDeadlock && chance(2)) {
            formula = new Formula.Deadlock();
        } else if (chance(2)) {
            formula = new Formula.At(random.nextInt(agents), random.nextInt(PLACES));
        } else {
            formula = chance(4) ? new Formula.ValueIs(random.nextInt(Net.VALUES)) : new Formula.Clocks(atom());
        }
        return chance(4) && (timing == Timing.ANY || !hasClocks(formula)) ? new Formula.Not(formula) : formula;
    }

    private static boolean hasClocks(Formula formula) {
        return formula instanceof Formula.Clocks
                || (formula instanceof Formula.Join join && (hasClocks(join.left()) || hasClocks(join.right())));
    }
}
