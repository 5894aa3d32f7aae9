package org.dcdd.model.tchecker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Network;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.model.resolve.DeclarationResolver;
import org.dcdd.model.resolve.InitialValues;
import org.dcdd.model.resolve.Model;
import org.dcdd.model.resolve.PlaceholderArguments;
import org.dcdd.model.resolve.Scope;
import org.dcdd.model.resolve.TypeCheckContext;
import org.dcdd.model.resolve.Value;
import org.dcdd.model.source.Diagnostics;
import org.dcdd.model.source.Excerpt;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.source.Position;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.source.TokenLimit;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.Type;
import org.dcdd.model.typed.TypedModel;
import org.dcdd.model.typed.TypedProcess;

/**
 * Reads a whole file: first every declaration, and then the attributes, which may use variables declared below them.
 */
public final class TCheckerReader {
    private final Diagnostics diagnostics = new Diagnostics();
    private final TypeCheckContext context = new TypeCheckContext(diagnostics, new PlaceholderArguments());
    private final DeclarationResolver variables = new DeclarationResolver(context, new Scope(), "", new ArrayList<>());
    private final NameTable<ProcessDeclaration> processes = new NameTable<>("process", diagnostics.suggestions());
    private final NameTable<String> events = new NameTable<>("event", diagnostics.suggestions());
    private final List<Network.SyncRule> rules = new ArrayList<>();
    private final Set<Network.Participant> participants = new HashSet<>();
    private final Map<String, List<Expr>> labels = new TreeMap<>();
    private final AttributeResolver attributes = new AttributeResolver(context, variables.scope());

    private TCheckerReader() {}

    /** @throws InputException with the faults found */
    public static Model read(SourceText source) {
        return new TCheckerReader().model(source);
    }

    private Model model(SourceText source) {
        new TokenLimit().add(source.whole());
        DeclarationScanner scanner = new DeclarationScanner(source);
        if (!scanner.hasNext()) {
            throw source.at(0).fault("the file holds no model");
        }
        DeclarationScanner.Entry first = scanner.next();
        if (!DeclarationChecks.check(first, diagnostics).equals("system")) {
            throw first.fields().get(0).fault("a model must begin with system:name");
        }
        DeclarationChecks.name(first.fields().get(1));
        while (scanner.hasNext()) {
            diagnostics.attempt(() -> declare(scanner.next()));
        }
        diagnostics.throwIfFaulty();
        if (processes.items().isEmpty()) {
            throw first.fields().get(0).fault("the system has no process");
        }
        List<TypedProcess> checked = IntStream.range(0, processes.items().size())
                .mapToObj(this::process)
                .toList();
        TypedModel model = context.finish(Network.Language.TCHECKER, variables.symbols(), checked, rules, 0);
        Map<String, Expr> labelTests = new TreeMap<>();
        labels.forEach((label, tests) -> labelTests.put(label, Expr.join(Operator.OR, tests)));
        return new Model(model, context, queryScope(checked, labelTests), labelTests, List.of());
    }

    /** In queries, unlike in the model, variables, locations and labels share one name space. */
    private Scope queryScope(List<TypedProcess> checked, Map<String, Expr> labelTests) {
        Scope scope = variables.scope().inner();
        for (int process = 0; process < checked.size(); process++) {
            TypedProcess declared = checked.get(process);
            for (int location = 0; location < declared.locations().size(); location++) {
                String name = declared.name() + "."
                        + declared.locations().get(location).name();
                define(scope, name, "location", new Expr.AtLocation(process, location));
            }
        }
        labelTests.forEach((label, test) -> define(scope, label, "label", test));
        return scope;
    }

    private static void define(Scope scope, String name, String kind, Expr test) {
        Value earlier = scope.find(name);
        String taken = earlier instanceof Value.Stored ? "the variable" : "the first of them";
        String warning = "'" + name + "' is also the name of a " + kind + "; here it means " + taken;
        scope.define(
                name, earlier == null ? new Value.Data(test, Type.Int.BOOL) : new Value.Ambiguous(earlier, warning));
    }

    private void declare(DeclarationScanner.Entry entry) {
        List<Term.Name> fields = entry.fields();
        switch (DeclarationChecks.check(entry, diagnostics)) {
            case "process" -> {
                context.budget().spend(LoadingLimit.PROCESSES, 1, fields.get(1).position());
                NameTable<DeclarationScanner.Entry> locations = new NameTable<>("location", diagnostics.suggestions());
                processes.add(fields.get(1), new ProcessDeclaration(fields.get(1), locations, new ArrayList<>()));
            }
            case "event" -> events.add(fields.get(1), fields.get(1).text());
            case "clock" -> variable(fields.get(2), fields.get(1), new Type.Clock(), 0);
            case "int" -> integer(fields);
            case "location" -> {
                context.budget().spend(LoadingLimit.LOCATIONS, 1, fields.get(0).position());
                processes.get(fields.get(1)).locations().add(fields.get(2), entry);
            }
            case "edge" -> {
                ProcessDeclaration process = processes.get(fields.get(1));
                int source = process.locations().numberOf(fields.get(2));
                int target = process.locations().numberOf(fields.get(3));
                process.edges().add(new ProcessDeclaration.Edge(entry, source, target, events.numberOf(fields.get(4))));
            }
            case "sync" -> rule(fields.subList(1, fields.size()));
            default -> throw fields.get(0).fault("there can be only one system declaration");
        }
    }

    private void integer(List<Term.Name> fields) {
        Range range = new Range(DeclarationChecks.number(fields.get(2)), DeclarationChecks.number(fields.get(3)));
        int initial = DeclarationChecks.number(fields.get(4));
        if (!range.contains(initial)) {
            throw fields.get(4).fault("the initial value " + initial + " is outside the range " + range);
        }
        variable(fields.get(5), fields.get(1), Type.Int.bounded(range), initial);
    }

    private void variable(Term.Name name, Term.Name sizeField, Type element, int initial) {
        DeclarationChecks.name(name);
        int size = DeclarationChecks.number(sizeField);
        Type type = AttributeResolver.sized(element, size, sizeField.position());
        int[] values = new int[size];
        Arrays.fill(values, initial);
        Value value = variables.allocate(name, new Value.TypeName(type, false, false), InitialValues.ofCells(values));
        variables.scope().declare(name, value);
    }

    private void rule(List<Term.Name> fields) {
        List<Network.Participant> members = new ArrayList<>();
        Set<Integer> seen = new HashSet<>();
        for (Term.Name field : fields) {
            int at = field.text().indexOf('@');
            if (at < 0) {
                throw field.fault("expected process@event, or process@event? for a weak synchronisation");
            }
            boolean weak = field.text().endsWith("?");
            int process = processes.numberOf(DeclarationChecks.part(field, 0, at));
            if (!seen.add(process)) {
                throw field.fault("a process can take part in a synchronisation only once");
            }
            Term.Name event = DeclarationChecks.part(field, at + 1, field.text().length() - (weak ? 1 : 0));
            members.add(new Network.Participant(process, events.numberOf(event), weak));
        }
        rules.add(new Network.SyncRule(List.copyOf(members)));
        participants.addAll(members);
    }

    private TypedProcess process(int process) {
        ProcessDeclaration declared = processes.items().get(process);
        Term.Name name = declared.name();
        List<TypedProcess.Location> locations = new ArrayList<>();
        List<Integer> initial = new ArrayList<>();
        for (DeclarationScanner.Entry entry : declared.locations().items()) {
            if (DeclarationChecks.flag(entry, "initial", diagnostics)) {
                initial.add(locations.size());
            }
            Expr here = new Expr.AtLocation(process, locations.size());
            entry.values("labels").forEach(value -> addLabels(value, here));
            locations.add(location(entry));
        }
        if (initial.isEmpty()) {
            diagnostics.report(name.fault("the process '" + name.text() + "' has no initial location"));
        }

        return new TypedProcess(
                name.text(),
                name.position(),
                List.of(),
                List.copyOf(locations),
                List.of(),
                List.copyOf(initial),
                IntStream.range(0, declared.edges().size())
                        .mapToObj(arc -> edge(process, declared.edges().get(arc), arc))
                        .toList(),
                0,
                declared.drawing(events.items()));
    }

    private void addLabels(Excerpt list, Expr location) {

        Arrays.stream(list.text().split(","))
                .filter(label -> !label.isBlank())
                .forEach(label -> labels.computeIfAbsent(label.strip(), unused -> new ArrayList<>())
                        .add(location));
    }

    private TypedProcess.Location location(DeclarationScanner.Entry entry) {
        Automaton.Urgency urgency = DeclarationChecks.flag(entry, "committed", diagnostics)
                ? Automaton.Urgency.COMMITTED
                : DeclarationChecks.flag(entry, "urgent", diagnostics)
                        ? Automaton.Urgency.URGENT
                        : Automaton.Urgency.NONE;
        Condition invariant = attributes.condition(entry.values("invariant"));
        return new TypedProcess.Location(
                entry.fields().get(2).text(), entry.position(), urgency, invariant, List.of(), null);
    }

    private TypedProcess.Edge edge(int process, ProcessDeclaration.Edge declared, int arc) {
        Position position = declared.entry().position();
        Condition guard = attributes.condition(declared.entry().values("provided"));
        boolean weak = participants.contains(new Network.Participant(process, declared.event(), true));
        boolean constant = guard.leaves(Condition.class).stream()
                .allMatch(leaf -> leaf instanceof Condition.Test test && test.expression() instanceof Expr.Constant);
        if (weak && !constant) {
            diagnostics.report(position.fault("an edge whose event is weakly synchronised cannot have a guard"));
        }
        Automaton.Sync sync = weak || participants.contains(new Network.Participant(process, declared.event(), false))
                ? new Automaton.Sync.Event(declared.event(), events.items().get(declared.event()))
                : new Automaton.Sync.Alone();
        List<TypedProcess.Update> updates = attributes.update(declared.entry().values("do")).stream()
                .map(statement -> new TypedProcess.Update(statement, null))
                .toList();
        return new TypedProcess.Edge(
                position, arc, declared.source(), declared.target(), "", guard, sync, updates, null, List.of());
    }
}
