package org.dcdd.semantics.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.model.Automaton;
import org.dcdd.model.CodeWalker;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Network;
import org.dcdd.model.Operator;
import org.dcdd.model.Query;
import org.dcdd.model.source.Position;
import org.dcdd.semantics.symmetry.SymmetryGroup.Identities;

/**
 * Guesses which integers are identities of which scalarset, by unification. Each declared scalar set is one, and a
 * comparison, assignment or array access unifies its two sides. Loading has already replaced process parameters and
 * selections by constants, so the copies of each label are compared, and constants that vary in step are unified.
 */
final class ScalarsetInference {
    /** An occurrence of a constant in code or in a name, with its type. */
    private record Mention(ScalarsetOffset tag, int value) {}

    private record Candidate(String axis, boolean ofProcesses, SortedSet<Integer> values) {}

    private final ScalarsetTypes sorts;
    private final AliasAnalysis places;
    private final SymbolTable parts;

    /** For each label or declaration in the source text, the occurrences in each of its instantiated copies. */
    private final Map<Object, List<List<Mention>>> copies = new LinkedHashMap<>();

    private final Map<String, List<Mention>> selected = new LinkedHashMap<>();
    private final BitSet used = new BitSet();
    private List<Mention> mentions = new ArrayList<>();

    ScalarsetInference(ScalarsetTypes sorts, List<Query> queries) {
        this.sorts = sorts;
        this.places = sorts.places;
        this.parts = places.parts;
        Network network = parts.network;
        Map<Position, ScalarsetOffset> declared = new HashMap<>();
        network.scalarSets()
                .forEach((text, set) -> sorts.unite(
                        sorts.ofScalars(text), declared.computeIfAbsent(set, unused -> sorts.ofScalars(text))));
        for (int cell = 0; cell < network.cells().size(); cell++) {
            beginCopyOf(parts.familyOf(cell));
            mention(cell);
            mentions.add(
                    new Mention(sorts.ofCell(cell), network.cells().get(cell).initial()));
        }
        IntStream.range(0, network.processes().size()).forEach(this::noteProcess);
        network.rules().forEach(this::noteRule);
        copies.values().forEach(this::correlate);
        IntStream.range(0, parts.named()).forEach(this::mention);
        sorts.settle();
        queries.forEach(query ->
                AliasAnalysis.codeOf(query).forEach(condition -> note(condition, new CodeWalker(this::note))));
        sorts.freeze();
    }

    private void beginCopyOf(Object label) {
        mentions = new ArrayList<>();
        copies.computeIfAbsent(label, unused -> new ArrayList<>()).add(mentions);
    }

    /** Also treats as copies the edges that are written out per identity, as with the events go1 and go2. */
    private void alsoCopyOf(Object process, Automaton.Edge edge, int signal) {
        copies.computeIfAbsent(
                        List.of(process, edge.source(), edge.target(), parts.familyOf(signal)),
                        unused -> new ArrayList<>())
                .add(mentions);
    }

    private void noteProcess(int process) {
        Automaton automaton = parts.network.processes().get(process);
        Object family = parts.familyOf(parts.process(process));
        for (int location = 0; location < automaton.locations().size(); location++) {
            beginCopyOf(List.of(family, location));
            mention(parts.process(process));
            note(automaton.locations().get(location).invariant(), new CodeWalker(this::note));
        }
        for (Automaton.Edge edge : automaton.edges()) {
            beginCopyOf(List.of(family, edge.arcs()));
            mention(parts.process(process));
            CodeWalker walk = new CodeWalker(this::note);
            if (edge.sync() instanceof Automaton.Sync.Event event) {
                mention(parts.event(event.event()));
                alsoCopyOf(family, edge, parts.event(event.event()));
            } else if (edge.sync() instanceof Automaton.Sync.OnChannel sync) {
                alsoCopyOf(family, edge, parts.channel(sync.channel().base()));
                walk.through(new Expr.Address(sync.channel(), 1, false));
            }
            note(edge.guard(), walk);
            walk.through(edge.update());
            noteSelection(List.of(family, edge.arcs()), edge.selection());
        }
    }

    /** Records the selected values, since a scalarset of data may index nothing and appear only in selections. */
    private void noteSelection(Object label, String selection) {
        for (String choice : selection.isEmpty() ? List.<String>of() : List.of(selection.split(", ", -1))) {
            String name = choice.substring(0, choice.indexOf(' '));
            Mention value = new Mention(
                    sorts.ofSelection(label, name), Integer.parseInt(choice.substring(choice.lastIndexOf(' ') + 1)));
            mentions.add(value);
            selected.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
        }
    }

    private void noteRule(Network.SyncRule rule) {
        List<Integer> named = rule.parties().stream()
                .flatMap(party -> Stream.of(parts.process(party.process()), parts.event(party.event())))
                .toList();
        beginCopyOf(named.stream().map(parts::familyOf).toList());
        named.forEach(this::mention);
    }

    private void note(Condition condition, CodeWalker walk) {
        for (Condition.ClockBound atom : condition.leaves(Condition.ClockBound.class)) {
            note(atom.left());
            note(atom.right());
        }
        walk.through(condition);
    }

    private void note(Expr expression) {
        places.patience.spend(1);
        if (expression instanceof Expr.Read read) {
            noteCell(read.place());
        } else if (expression instanceof Expr.AtLocation at) {
            mention(parts.process(at.process()));
        } else if (expression instanceof Expr.Binary binary
                && (binary.operator() == Operator.EQUAL || binary.operator() == Operator.NOT_EQUAL)) {
            relate(sorts.of(binary.left()), binary.right());
            relate(sorts.of(binary.right()), binary.left());
        } else if (expression instanceof Expr.Assign assign) {
            noteCell(assign.target().place());
            relate(sorts.of(assign), assign.value());
        } else if (expression instanceof Expr.Copy copy) {
            notePair(copy.target(), copy.source(), copy.ranges().size());
        } else if (expression instanceof Expr.Same same) {
            notePair(same.left(), same.right(), same.cells());
        } else if (expression instanceof Expr.SetClock set) {
            note(set.clock());
            note(set.source());
        } else if (expression instanceof Expr.Address address) {
            note(address.place());
        }
    }

    private void relate(ScalarsetOffset tag, Expr value) {
        if (value instanceof Expr.Conditional choice) {
            relate(tag, choice.then());
            relate(tag, choice.otherwise());
        } else if (value instanceof Expr.Constant constant && !tag.isPlain()) {
            mentions.add(new Mention(tag, constant.value()));
        } else {
            sorts.unite(tag, sorts.of(value));
        }
    }

    private void notePair(Lvalue left, Lvalue right, int span) {
        for (int offset = 0; offset < span; offset++) {
            Lvalue one = left.shifted(left.name(), offset);
            Lvalue other = right.shifted(right.name(), offset);
            noteCell(one);
            noteCell(other);
            sorts.unite(sorts.of(one), sorts.of(other));
            int[] ones = places.targets(one);
            int[] others = places.targets(other);
            if (offset > 0 && ones.length > 0 && others.length > 0) {
                uniteAxes(ones[0], others[0]);
            }
        }
    }

    /** Unifies the axes along which two elements follow their predecessors, in arrays that are used as a whole. */
    private void uniteAxes(int one, int other) {
        sorts.unite(axisBetween(one - 1, one), axisBetween(other - 1, other));
    }

    private void noteCell(Lvalue place) {
        note(place);
        if (!place.isFixed()) {
            ScalarsetOffset tag = sorts.of(place);
            Arrays.stream(places.targets(place)).forEach(part -> sorts.unite(tag, sorts.ofCell(part)));
        }
    }

    private void note(Lvalue place) {
        for (AliasAnalysis.Block origin : places.origins(place)) {
            int first = origin.first() + place.base();
            used.set(first);
            if (place.origin() == null) {
                mention(first);
            }
            for (Lvalue.Subscript subscript : place.subscripts()) {
                if (subscript.indices().size() > 1) {
                    relate(
                            axisBetween(first, first + subscript.stride())
                                    .plus(subscript.indices().min()),
                            subscript.index());
                }
            }
        }
    }

    /** The one axis on which two symbols differ, relative to the first symbol. The plain type if there is none. */
    private ScalarsetOffset axisBetween(int first, int next) {
        if (next >= parts.named() || !parts.familyOf(first).equals(parts.familyOf(next))) {
            return ScalarsetOffset.PLAIN;
        }
        List<Integer> numbers = parts.nameOf(first).numbers();
        int[] differing = IntStream.range(0, numbers.size())
                .filter(index ->
                        !numbers.get(index).equals(parts.nameOf(next).numbers().get(index)))
                .toArray();
        return differing.length == 1
                ? sorts.ofAxis(first, differing[0]).plus(-numbers.get(differing[0]))
                : ScalarsetOffset.PLAIN;
    }

    private void mention(int part) {
        List<Integer> numbers = part < parts.named() ? parts.nameOf(part).numbers() : List.of();
        for (int index = 0; index < numbers.size(); index++) {
            mentions.add(new Mention(sorts.ofAxis(part, index), numbers.get(index)));
        }
    }

    /** Unifies the columns that vary in step. A row is one copy; a column is the nth occurrence of one scalarset. */
    private void correlate(List<List<Mention>> rows) {
        Map<List<Integer>, List<Integer>> columns = new LinkedHashMap<>();
        for (List<Mention> row : rows) {
            Map<Integer, Integer> counts = new HashMap<>();
            for (Mention mention : row) {
                ScalarsetOffset tag = sorts.resolve(mention.tag());
                columns.computeIfAbsent(
                                List.of(tag.sort(), counts.merge(tag.sort(), 1, Integer::sum)),
                                unused -> new ArrayList<>())
                        .add(mention.value() - tag.offset());
            }
        }
        Map<List<Integer>, ScalarsetOffset> byShape = new HashMap<>();
        columns.forEach((column, values) -> {
            List<Integer> shape =
                    values.stream().map(value -> value - values.get(0)).toList();
            if (values.size() == rows.size() && shape.stream().anyMatch(step -> step != 0)) {
                ScalarsetOffset steps = new ScalarsetOffset(column.get(0), 0).plus(-(long) values.get(0));
                sorts.unite(steps, byShape.computeIfAbsent(shape, unused -> steps));
            }
        });
    }

    /** The scalarsets that may be symmetric: those that index processes first, and then by descending size. */
    List<Identities> candidates() {
        Map<Integer, Candidate> found = new LinkedHashMap<>();
        IntStream.concat(IntStream.range(parts.process(0), parts.clock(0)), IntStream.range(0, parts.named()))
                .forEach(part -> {
                    List<Integer> numbers = parts.nameOf(part).numbers();
                    for (int index = 0; index < numbers.size(); index++) {
                        Mention value = new Mention(sorts.ofAxis(part, index), numbers.get(index));
                        add(value, parts.axesOf(part).get(index), parts.isProcess(part), found);
                    }
                });
        selected.forEach((name, values) -> values.forEach(value -> add(value, name, false, found)));
        found.keySet().retainAll(sortsInTheState());
        return found.entrySet().stream()
                .map(sort -> new Identities(
                        SymbolTable.stemOf(sort.getValue().axis()),
                        sort.getKey(),
                        sort.getValue().ofProcesses(),
                        List.copyOf(sort.getValue().values())))
                .filter(set -> set.values().size() > 1)
                .sorted(Comparator.comparing((Identities set) -> !set.numbersProcesses())
                        .thenComparingInt(set -> -set.values().size()))
                .toList();
    }

    private void add(Mention value, String axis, boolean ofProcesses, Map<Integer, Candidate> found) {
        ScalarsetOffset tag = sorts.resolve(value.tag());
        if (!tag.isPlain() && Math.abs((long) value.value()) <= SymbolTable.LARGEST_NUMBER) {
            found.computeIfAbsent(tag.sort(), sort -> new Candidate(axis, ofProcesses, new TreeSet<>()))
                    .values()
                    .add(value.value() - tag.offset());
        }
    }

    /** The scalarsets that appear in the state. Permuting any other would merge no states. */
    private Set<Integer> sortsInTheState() {
        Set<Integer> present = new HashSet<>();
        for (int part = 0; part < parts.channel(0); part++) {
            if (parts.isProcess(part) || used.get(part)) {
                present.add(sorts.ofCell(part).sort());
                for (int index = 0; index < parts.axesOf(part).size(); index++) {
                    present.add(sorts.ofAxis(part, index).sort());
                }
            }
        }
        return present;
    }
}
