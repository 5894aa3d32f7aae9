package org.dcdd.semantics.symmetry;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dcdd.model.Automaton;
import org.dcdd.model.LocalStorage;
import org.dcdd.model.Network;

/**
 * Numbers the <em>symbols</em> of a network in one sequence: variables, processes, clocks, channels and events, which a
 * permutation can move, and then the locals of functions, which have no names and never move.
 *
 * <p>A name is split into a pattern and numbers: {@code P(2).a[0]} is {@code P(#).a[#]} with 2 and 0. Each {@code #} is
 * an <em>axis</em>, identified by the text before it. So a process and its variables share the axis {@code P(}.
 */
final class SymbolTable {
    static final int LARGEST_NUMBER = 999_999;
    static final String VARIABLE = "cell";
    private static final long STEPS_PER_NAME = 12;
    private static final char PLACEHOLDER = '#';
    private static final Pattern NUMBER = Pattern.compile("(?:(?<=[\\[(,])-)?(?<!\\d)(?:0|[1-9]\\d{0,5})(?!\\d)");

    /** A symbol's name. The pattern ends in the kind of the symbol, such as "clock". */
    record Name(String pattern, List<Integer> numbers) {}

    final Network network;
    private final List<Name> names = new ArrayList<>();
    private final Map<Name, Integer> symbolOfName = new HashMap<>();
    private final Map<String, List<String>> axesOfPattern = new HashMap<>();
    private final Map<String, String> aliases = new HashMap<>();
    private final List<String> texts = new ArrayList<>();

    SymbolTable(Network network, StepBudget budget) {
        this.network = network;

        budget.spend(STEPS_PER_NAME * ((long) channel(network.channels().size())));
        numberUnnumberedInstances();
        network.cells().forEach(cell -> add(cell.name(), VARIABLE));
        network.processes().forEach(process -> add(process.name(), "process"));
        network.clocks().forEach(clock -> add(clock, "clock"));
        network.channels().forEach(channel -> add(channel.name(), "channel"));
        addEvents();
    }

    /** Gives numbers to instances of one template that have none, such as {@code Left} and {@code Right}. */
    private void numberUnnumberedInstances() {
        Map<String, Integer> counts = new HashMap<>();
        for (Automaton process : network.processes()) {
            if (!NUMBER.matcher(process.name()).find()) {
                String template = process.drawing().template();
                aliases.put(process.name(), template + "{" + counts.merge(template, 1, Integer::sum) + "}");
            }
        }
    }

    private void addEvents() {
        SortedMap<Integer, String> events = new TreeMap<>();
        network.rules()
                .forEach(rule -> rule.participants().forEach(participant -> events.put(participant.event(), "")));
        for (Automaton.Edge edge : network.edges()) {
            if (edge.sync() instanceof Automaton.Sync.Event event) {
                events.put(event.event(), event.name());
            }
        }
        for (int event = 0; !events.isEmpty() && event <= events.lastKey(); event++) {
            add(events.getOrDefault(event, ""), "event");
        }
    }

    private void add(String text, String kind) {

        Matcher matcher = NUMBER.matcher(withAlias(text));
        StringBuilder pattern = new StringBuilder();
        List<Integer> numbers = new ArrayList<>();
        List<String> axes = new ArrayList<>();
        while (matcher.find()) {
            matcher.appendReplacement(pattern, "");
            numbers.add(Integer.parseInt(matcher.group()));
            axes.add(pattern.toString());
            pattern.append(PLACEHOLDER);
        }
        Name name = new Name(matcher.appendTail(pattern) + " " + kind, List.copyOf(numbers));
        if (symbolOfName.containsKey(name)) {
            name = new Name(name.pattern() + names.size(), name.numbers());
        }
        axesOfPattern.putIfAbsent(name.pattern(), axes);
        symbolOfName.put(name, names.size());
        names.add(name);
        texts.add(text);
    }

    int process(int process) {
        return network.locationIndex(process);
    }

    int clock(int clock) {
        return network.stateLength() + clock;
    }

    int channel(int channel) {
        return clock(network.clocks().size()) + channel;
    }

    int event(int event) {
        return channel(network.channels().size()) + event;
    }

    int local(int cell) {
        return names.size() + cell;
    }

    /** The number of symbols that have names. The locals follow them. */
    int namedCount() {
        return names.size();
    }

    boolean isVariable(int symbol) {
        return symbol < process(0);
    }

    boolean isProcess(int symbol) {
        return !isVariable(symbol) && symbol < clock(0);
    }

    boolean isConstant(int symbol) {
        return symbol >= namedCount()
                && network.scratch().variableOf(symbol - namedCount()).constant();
    }

    Name nameOf(int symbol) {
        return names.get(symbol);
    }

    /** The axis of each number in the symbol's name. */
    List<String> axesOf(int symbol) {
        return requireNonNull(axesOfPattern.get(nameOf(symbol).pattern()));
    }

    /** Replaces the numbers in a name by {@code #}. For the beginning of a name, this gives the axis that follows. */
    String patternOf(String text) {
        return NUMBER.matcher(withAlias(text)).replaceAll(String.valueOf(PLACEHOLDER));
    }

    private String withAlias(String text) {
        String owner = text.indexOf('.') < 0 ? text : text.substring(0, text.indexOf('.'));
        return aliases.getOrDefault(owner, owner) + text.substring(owner.length());
    }

    /** The last word of an axis, as {@code a} in {@code P(#).a[}. */
    static String stemOf(String axis) {
        return axis.replaceAll("[^\\p{L}]+$", "").replaceAll(".*\\.", "");
    }

    Optional<Integer> find(Name name) {
        return Optional.ofNullable(symbolOfName.get(name));
    }

    /** A key that a symbol shares with its counterparts in other processes or in other elements of its array. */
    Object familyOf(int symbol) {
        if (symbol < namedCount()) {
            return nameOf(symbol).pattern();
        }
        LocalStorage.Variable variable = network.scratch().variableOf(symbol - namedCount());
        return List.of(
                variable.position().source(), variable.position().offset(), symbol - namedCount() - variable.first());
    }

    /** The symbol's name in messages. */
    String describe(int symbol) {
        return texts.get(symbol);
    }
}
