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
    private record Occurrence(ScalarsetOffset type, int value) {}

    private record Candidate(String axis, int scalarset, boolean ofProcesses, SortedSet<Integer> values) {
        Identities identities() {
            return new Identities(SymbolTable.stemOf(axis), scalarset, ofProcesses, List.copyOf(values));
        }
    }

    private final ScalarsetTypes types;
    private final AliasAnalysis aliases;
    private final SymbolTable symbols;

    /** For each label or declaration in the source text, the occurrences in each of its instantiated copies. */
    private final Map<Object, List<List<Occurrence>>> copies = new LinkedHashMap<>();

    private final Map<String, List<Occurrence>> selected = new LinkedHashMap<>();
    private final BitSet used = new BitSet();
    private List<Occurrence> occurrences = new ArrayList<>();

    ScalarsetInference(ScalarsetTypes types, List<Query> queries) {
        this.types = types;
        this.aliases = types.aliases;
        this.symbols = aliases.symbols;
        Network network = symbols.network;
        Map<Position, ScalarsetOffset> declared = new HashMap<>();
        network.scalarSets()
                .forEach((text, set) -> types.unify(
                        types.ofScalars(text), declared.computeIfAbsent(set, unused -> types.ofScalars(text))));
        for (int variable = 0; variable < network.cells().size(); variable++) {
            beginCopyOf(symbols.familyOf(variable));
            addOccurrences(variable);
            occurrences.add(new Occurrence(
                    types.ofVariable(variable), network.cells().get(variable).initial()));
        }
        IntStream.range(0, network.processes().size()).forEach(this::visitProcess);
        network.rules().forEach(this::visitRule);
        copies.values().forEach(this::unifyColumns);
        IntStream.range(0, symbols.namedCount()).forEach(this::addOccurrences);
        types.fixScalarsets();
        queries.forEach(query ->
                AliasAnalysis.codeOf(query).forEach(condition -> visit(condition, new CodeWalker(this::visit))));
        types.freeze();
    }

    private void beginCopyOf(Object label) {
        occurrences = new ArrayList<>();
        copies.computeIfAbsent(label, unused -> new ArrayList<>()).add(occurrences);
    }

    /** Also treats as copies the edges that are written out per identity, as with the events go1 and go2. */
    private void addAsCopyOf(Object process, Automaton.Edge edge, int signal) {
        Object label = List.of(process, edge.source(), edge.target(), symbols.familyOf(signal));
        copies.computeIfAbsent(label, unused -> new ArrayList<>()).add(occurrences);
    }

    private void visitProcess(int process) {
        Automaton automaton = symbols.network.processes().get(process);
        Object family = symbols.familyOf(symbols.process(process));
        for (int location = 0; location < automaton.locations().size(); location++) {
            beginCopyOf(List.of(family, location));
            addOccurrences(symbols.process(process));
            visit(automaton.locations().get(location).invariant(), new CodeWalker(this::visit));
        }
        for (Automaton.Edge edge : automaton.edges()) {
            beginCopyOf(List.of(family, edge.arcs()));
            addOccurrences(symbols.process(process));
            CodeWalker walker = new CodeWalker(this::visit);
            if (edge.sync() instanceof Automaton.Sync.Event event) {
                addOccurrences(symbols.event(event.event()));
                addAsCopyOf(family, edge, symbols.event(event.event()));
            } else if (edge.sync() instanceof Automaton.Sync.OnChannel sync) {
                addAsCopyOf(family, edge, symbols.channel(sync.channel().base()));
                walker.through(sync.channel().address());
            }
            visit(edge.guard(), walker);
            walker.through(edge.update());
            visitSelection(List.of(family, edge.arcs()), edge.selection());
        }
    }

    /** Records the selected values, since a scalarset of data may index nothing and appear only in selections. */
    private void visitSelection(Object label, String selection) {
        for (String choice : selection.isEmpty() ? List.<String>of() : List.of(selection.split(", ", -1))) {
            String name = choice.substring(0, choice.indexOf(' '));
            Occurrence value = new Occurrence(
                    types.ofSelection(label, name), Integer.parseInt(choice.substring(choice.lastIndexOf(' ') + 1)));
            occurrences.add(value);
            selected.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
        }
    }

    private void visitRule(Network.SyncRule rule) {
        List<Integer> named = rule.participants().stream()
                .flatMap(participant ->
                        Stream.of(symbols.process(participant.process()), symbols.event(participant.event())))
                .toList();
        beginCopyOf(named.stream().map(symbols::familyOf).toList());
        named.forEach(this::addOccurrences);
    }

    private void visit(Condition condition, CodeWalker walker) {
        for (Condition.ClockBound atom : condition.leaves(Condition.ClockBound.class)) {
            visit(atom.left());
            visit(atom.right());
        }
        walker.through(condition);
    }

    private void visit(Expr expression) {
        aliases.budget.spend(1);
        if (expression instanceof Expr.Read read) {
            visitVariable(read.lvalue());
        } else if (expression instanceof Expr.AtLocation at) {
            addOccurrences(symbols.process(at.process()));
        } else if (expression instanceof Expr.Binary binary
                && (binary.operator() == Operator.EQUAL || binary.operator() == Operator.NOT_EQUAL)) {
            unifyWith(types.of(binary.left()), binary.right());
            unifyWith(types.of(binary.right()), binary.left());
        } else if (expression instanceof Expr.Assign assign) {
            visitVariable(assign.place());
            unifyWith(types.of(assign), assign.value());
        } else if (expression instanceof Expr.Copy copy) {
            visitPair(copy.target(), copy.source(), copy.ranges().size());
        } else if (expression instanceof Expr.Same same) {
            visitPair(same.left(), same.right(), same.cells());
        } else if (expression instanceof Expr.SetClock set) {
            visit(set.clock());
            visit(set.source());
        } else if (expression instanceof Expr.Address address) {
            visit(address.lvalue());
        }
    }

    private void unifyWith(ScalarsetOffset type, Expr value) {
        if (value instanceof Expr.Conditional choice) {
            unifyWith(type, choice.then());
            unifyWith(type, choice.otherwise());
        } else if (value instanceof Expr.Constant constant && !type.isPlain()) {
            occurrences.add(new Occurrence(type, constant.value()));
        } else {
            types.unify(type, types.of(value));
        }
    }

    private void visitPair(Lvalue left, Lvalue right, int span) {
        for (int offset = 0; offset < span; offset++) {
            Lvalue one = left.shifted(left.name(), offset);
            Lvalue other = right.shifted(right.name(), offset);
            visitVariable(one);
            visitVariable(other);
            types.unify(types.of(one), types.of(other));
            int[] ones = aliases.targets(one);
            int[] others = aliases.targets(other);
            if (offset > 0 && ones.length > 0 && others.length > 0) {
                unifyAxes(ones[0], others[0]);
            }
        }
    }

    /** Unifies the axes along which two elements follow their predecessors, in arrays that are used as a whole. */
    private void unifyAxes(int one, int other) {
        types.unify(axisBetween(one - 1, one), axisBetween(other - 1, other));
    }

    private void visitVariable(Lvalue lvalue) {
        visit(lvalue);
        if (!lvalue.isFixed()) {
            ScalarsetOffset type = types.of(lvalue);
            Arrays.stream(aliases.targets(lvalue)).forEach(symbol -> types.unify(type, types.ofVariable(symbol)));
        }
    }

    private void visit(Lvalue lvalue) {
        for (AliasAnalysis.Block origin : aliases.origins(lvalue)) {
            int first = origin.first() + lvalue.base();
            used.set(first);
            if (lvalue.origin() == null) {
                addOccurrences(first);
            }
            for (Lvalue.Subscript subscript : lvalue.subscripts()) {
                if (subscript.indices().size() > 1) {
                    ScalarsetOffset axis = axisBetween(first, first + subscript.stride());
                    unifyWith(axis.plus(subscript.indices().min()), subscript.index());
                }
            }
        }
    }

    /** The one axis on which two symbols differ, relative to the first symbol. The plain type if there is none. */
    private ScalarsetOffset axisBetween(int first, int next) {
        if (next >= symbols.namedCount() || !symbols.familyOf(first).equals(symbols.familyOf(next))) {
            return ScalarsetOffset.PLAIN;
        }
        List<Integer> numbers = symbols.nameOf(first).numbers();
        List<Integer> others = symbols.nameOf(next).numbers();
        int[] differing = IntStream.range(0, numbers.size())
                .filter(index -> !numbers.get(index).equals(others.get(index)))
                .toArray();
        return differing.length == 1
                ? types.ofAxis(first, differing[0]).plus(-numbers.get(differing[0]))
                : ScalarsetOffset.PLAIN;
    }

    private void addOccurrences(int symbol) {
        List<Integer> numbers =
                symbol < symbols.namedCount() ? symbols.nameOf(symbol).numbers() : List.of();
        for (int index = 0; index < numbers.size(); index++) {
            occurrences.add(new Occurrence(types.ofAxis(symbol, index), numbers.get(index)));
        }
    }

    /** Unifies the columns that vary in step. A row is one copy; a column is the nth occurrence of one scalarset. */
    private void unifyColumns(List<List<Occurrence>> rows) {
        Map<List<Integer>, List<Integer>> columns = new LinkedHashMap<>();
        for (List<Occurrence> row : rows) {
            Map<Integer, Integer> counts = new HashMap<>();
            for (Occurrence occurrence : row) {
                ScalarsetOffset type = types.resolve(occurrence.type());
                List<Integer> column = List.of(type.scalarset(), counts.merge(type.scalarset(), 1, Integer::sum));
                columns.computeIfAbsent(column, unused -> new ArrayList<>()).add(occurrence.value() - type.offset());
            }
        }
        Map<List<Integer>, ScalarsetOffset> byShape = new HashMap<>();
        columns.forEach((column, values) -> {
            List<Integer> shape =
                    values.stream().map(value -> value - values.get(0)).toList();
            if (values.size() == rows.size() && shape.stream().anyMatch(step -> step != 0)) {
                ScalarsetOffset steps = new ScalarsetOffset(column.get(0), 0).plus(-(long) values.get(0));
                types.unify(steps, byShape.computeIfAbsent(shape, unused -> steps));
            }
        });
    }

    /** The scalarsets that may be symmetric: those that index processes first, and then by descending size. */
    List<Identities> candidates() {
        Map<Integer, Candidate> found = new LinkedHashMap<>();
        IntStream.concat(
                        IntStream.range(symbols.process(0), symbols.clock(0)), IntStream.range(0, symbols.namedCount()))
                .forEach(symbol -> {
                    List<Integer> numbers = symbols.nameOf(symbol).numbers();
                    for (int index = 0; index < numbers.size(); index++) {
                        Occurrence value = new Occurrence(types.ofAxis(symbol, index), numbers.get(index));
                        add(value, symbols.axesOf(symbol).get(index), symbols.isProcess(symbol), found);
                    }
                });
        selected.forEach((name, values) -> values.forEach(value -> add(value, name, false, found)));
        found.keySet().retainAll(scalarsetsInState());
        return found.values().stream()
                .map(Candidate::identities)
                .filter(set -> set.values().size() > 1)
                .sorted(Comparator.comparing((Identities set) -> !set.indexesProcesses())
                        .thenComparingInt(set -> -set.values().size()))
                .toList();
    }

    private void add(Occurrence value, String axis, boolean ofProcesses, Map<Integer, Candidate> found) {
        ScalarsetOffset type = types.resolve(value.type());
        if (!type.isPlain() && Math.abs((long) value.value()) <= SymbolTable.LARGEST_NUMBER) {
            found.computeIfAbsent(type.scalarset(), set -> new Candidate(axis, set, ofProcesses, new TreeSet<>()))
                    .values()
                    .add(value.value() - type.offset());
        }
    }

    /** The scalarsets that appear in the state. Permuting any other would merge no states. */
    private Set<Integer> scalarsetsInState() {
        Set<Integer> present = new HashSet<>();
        for (int symbol = 0; symbol < symbols.channel(0); symbol++) {
            if (symbols.isProcess(symbol) || used.get(symbol)) {
                present.add(types.ofVariable(symbol).scalarset());
                for (int index = 0; index < symbols.axesOf(symbol).size(); index++) {
                    present.add(types.ofAxis(symbol, index).scalarset());
                }
            }
        }
        return present;
    }
}
