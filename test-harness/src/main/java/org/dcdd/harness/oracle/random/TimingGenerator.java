package org.dcdd.harness.oracle.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dcdd.harness.oracle.syntax.Declarations;
import org.dcdd.harness.oracle.syntax.Net;
import org.dcdd.harness.oracle.syntax.Statement;
import org.dcdd.harness.oracle.syntax.Template;
import org.dcdd.harness.oracle.syntax.Term;
import org.dcdd.harness.oracle.syntax.Type;
import org.dcdd.harness.oracle.syntax.Variable;

/**
 * Makes small networks and formulas from a seed, in either language. A network has one array of clocks {@code x} and
 * one integer {@code v}, and uses a random choice of the harder features of timing. No label of the network can fail.
 */
public final class TimingGenerator {
    /** The integer, which counts modulo {@link #VALUES}. */
    public static final Term V = new Term.Name("v");

    public static final int VALUES = 3;

    /** No constraint and no reset has a larger constant, {@code v} included. */
    static final int MAX_CONSTANT = 3;

    private static final List<String> RELATIONS = List.of("<", "<=", "==", ">=", ">");
    private static final int LOCATIONS = 3;
    private static final int LABELS = 2;

    /** The clock constraints that the generator may use. */
    public enum Timing {
        ANY,
        /** Only constraints for which integer time is exact. */
        CLOSED,
        /** No constraints in the network, and closed ones in formulas. */
        NONE
    }

    private final Timing timing;
    private final RandomChoices random;
    private final boolean uppaal;
    private final int clocks;
    private final int processes;
    private final boolean differences;
    private final boolean copies;
    private final boolean priorities;

    public TimingGenerator(long seed, Net.Language language) {
        this(seed, language, Timing.ANY);
    }

    public TimingGenerator(long seed, Net.Language language, Timing timing) {
        this.timing = timing;
        random = new RandomChoices(seed);
        uppaal = language == Net.Language.UPPAAL;
        clocks = random.chance(3) ? 3 : 2;
        processes = random.chance(3) ? 3 : 2;
        differences = random.chance(3);
        copies = random.chance(4);
        priorities = uppaal && timing != Timing.CLOSED && random.chance(4);
    }

    /** Whether the network and the formulas may compare one clock with another. */
    public boolean comparesClocks() {
        return differences;
    }

    public int clocks() {
        return clocks;
    }

    public static Term clock(int number) {
        return new Term.Index(new Term.Name("x"), Term.of(number));
    }

    private int priority() {
        return priorities ? random.below(2) : 0;
    }

    public Net network() {
        List<Variable> globals = new ArrayList<>(List.of(
                new Variable("x", new Type.Array(Type.Basic.CLOCK, clocks)),
                new Variable("v", new Type.Int(0, VALUES - 1))));
        List<Type.Channel> channels = new ArrayList<>();
        Map<String, Integer> channelPriorities = new HashMap<>();
        for (int label = 0; uppaal && label < LABELS; label++) {
            channels.add(new Type.Channel(random.chance(5), random.chance(2)));
            globals.add(new Variable("c" + label, channels.get(label)));
            channelPriorities.put("c" + label, priority());
        }
        List<List<Net.SyncEvent>> rules = random.some(uppaal ? 0 : 1 + random.below(2), this::rule);
        List<Template> all = new ArrayList<>();
        for (int process = 0; process < processes; process++) {
            int self = process;
            List<Template.Location> locations =
                    IntStream.range(0, LOCATIONS).mapToObj(this::location).toList();
            List<Template.Edge> edges = IntStream.range(0, LOCATIONS + 1 + random.below(3))
                    .mapToObj(index -> edge(index, self, channels, rules))
                    .toList();
            int priority = process == 0 ? 0 : all.get(process - 1).priority() + priority();
            all.add(new Template("P" + process, List.of(), List.of(), Declarations.NONE, locations, edges, priority));
        }
        channelPriorities.put(Net.DEFAULT_CHANNEL, priority());
        return new Net(
                uppaal ? Net.Language.UPPAAL : Net.Language.TCHECKER,
                new Declarations(globals, List.of()),
                all,
                rules,
                channelPriorities);
    }

    private List<Net.SyncEvent> rule() {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, processes).boxed().toList());
        Collections.shuffle(order, random.source());
        return order.stream()
                .limit(2L + random.below(2))
                .map(process -> new Net.SyncEvent(process, random.below(LABELS), random.chance(4)))
                .toList();
    }

    private Template.Location location(int index) {
        boolean initial = index == 0 || (!uppaal && random.chance(10));
        boolean committed = random.chance(10);
        List<Term> invariant = new ArrayList<>();
        if (timing != Timing.NONE && random.chance(2)) {
            invariant.add(anyClock()
                    .op(random.chance(4) && timing == Timing.ANY ? "<" : "<=", 1 + random.below(MAX_CONSTANT)));
        }
        if (timing != Timing.NONE && !initial && random.chance(8)) {
            Term.Binary any = constraint();
            invariant.add(any.left().op(random.chance(2) ? "<=" : ">=", any.right()));
        }
        Template.Kind kind =
                committed ? Template.Kind.COMMITTED : random.chance(10) ? Template.Kind.URGENT : Template.Kind.PLAIN;
        return new Template.Location(initial, kind, Term.all(invariant));
    }

    /** The first edges form a ring, so that most locations can be reached. */
    private Template.Edge edge(int index, int process, List<Type.Channel> channels, List<List<Net.SyncEvent>> rules) {
        int label = random.chance(2) ? -1 : random.below(LABELS);
        boolean weak = rules.stream().anyMatch(rule -> rule.contains(new Net.SyncEvent(process, label, true)));
        boolean onChannel = label >= 0 && uppaal;
        boolean untimed = timing == Timing.NONE
                || weak
                || (onChannel && channels.get(label).urgent());
        int from = index < LOCATIONS ? index : random.below(LOCATIONS);
        int to = index < LOCATIONS ? (index + 1) % LOCATIONS : random.below(LOCATIONS);
        List<Term> constraints = random.some(untimed ? 0 : random.below(5) / 2, this::constraint);
        List<Term> tests = !weak && random.chance(5) ? List.of(V.op("!=", random.below(VALUES))) : List.of();
        boolean sends = random.chance(2);
        boolean listens = onChannel && channels.get(label).broadcast() && !sends;
        List<Term> guard = new ArrayList<>(timing == Timing.CLOSED && listens ? List.of() : constraints);
        guard.addAll(tests);
        List<Statement> updates = new ArrayList<>(random.some(random.below(5) / 2, this::reset));
        if (random.chance(4)) {
            updates.add(new Statement.Run(
                    Term.assign(V, V.op("+", 1 + random.below(2)).op("%", VALUES))));
        }
        Template.Sync sync = onChannel
                ? new Template.OnChannel(new Term.Name("c" + label), sends)
                : label >= 0 ? new Template.Event(label) : new Template.NoSync();
        return new Template.Edge(from, to, List.of(), Term.all(guard), sync, updates);
    }

    private Term anyClock() {
        return random.chance(10) ? new Term.Index(new Term.Name("x"), V.op("%", 2)) : clock(random.below(clocks));
    }

    private Term.Binary constraint() {
        String relation = random.among(timing == Timing.ANY ? RELATIONS : RELATIONS.subList(1, RELATIONS.size() - 1));
        boolean plusV = random.chance(8);
        int largest = plusV ? MAX_CONSTANT - VALUES + 1 : MAX_CONSTANT;
        boolean difference = differences && random.chance(2);
        Term left;
        if (difference) {
            int first = random.below(clocks);
            left = clock(first).op("-", clock((first + 1 + random.below(clocks - 1)) % clocks));
        } else {
            left = anyClock();
        }
        Term constant = Term.of(difference ? random.source().nextInt(-2, largest + 1) : random.below(largest + 1));
        return new Term.Binary(relation, left, plusV ? V.op("+", constant) : constant);
    }

    /** A copy with an offset is only over-approximated where clocks are also compared with each other. */
    private Statement reset() {
        int source = copies && random.chance(2) ? random.below(clocks) : -1;
        int offset = random.chance(5) && (source < 0 || !differences) ? 1 + random.below(2) : 0;
        Term value = source < 0
                ? Term.of(offset)
                : offset == 0 ? clock(source) : Term.of(offset).op("+", clock(source));
        Term assignment = Term.assign(anyClock(), value);
        if (!random.chance(8)) {
            return new Statement.Run(assignment);
        }
        Term test = V.op("==", random.below(VALUES));
        return uppaal
                ? new Statement.Run(new Term.Conditional(test, assignment, Term.of(0)))
                : new Statement.If(test, List.of(new Statement.Run(assignment)), List.of());
    }

    public Term formula(boolean mayHaveDeadlock) {
        return formula(2, mayHaveDeadlock);
    }

    private Term formula(int depth, boolean mayHaveDeadlock) {
        Term formula;
        if (depth > 0 && !random.chance(3)) {
            formula = new Term.Binary(
                    random.chance(3) ? "or" : "and",
                    formula(depth - 1, mayHaveDeadlock),
                    formula(depth - 1, mayHaveDeadlock));
        } else if (mayHaveDeadlock && random.chance(2)) {
            formula = new Term.Deadlock();
        } else if (random.chance(2)) {
            formula = new Term.Member("P" + random.below(processes), List.of(), "l" + random.below(LOCATIONS));
        } else {
            formula = random.chance(4) ? V.op("==", random.below(VALUES)) : constraint();
        }
        return random.chance(4) && (timing == Timing.ANY || !hasClocks(formula)) ? Term.not(formula) : formula;
    }

    private static boolean hasClocks(Term formula) {
        return formula instanceof Term.Index
                || (formula instanceof Term.Binary binary && (hasClocks(binary.left()) || hasClocks(binary.right())));
    }
}
