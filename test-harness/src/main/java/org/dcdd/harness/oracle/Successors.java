package org.dcdd.harness.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.harness.oracle.syntax.Net;
import org.dcdd.harness.oracle.syntax.Template;
import org.dcdd.harness.oracle.syntax.Type;
import org.dcdd.harness.oracle.syntax.Variable;
import org.jspecify.annotations.Nullable;

/** The actions and the delay from one state. A step that fails is left out, and sets {@link #mayFail}. */
final class Successors {
    /** An edge whose guard holds, with its selected values in scope. */
    record EnabledEdge(int process, Template.Edge edge, Scope scope, int channel) {}

    /** Edges that move together, in the order of their updates. */
    record Action(List<EnabledEdge> parts, State target) {}

    private static final int NO_CHANNEL = -1;

    final List<Action> actions = new ArrayList<>();

    @Nullable
    State delay;

    /** Some label fails here, though a checker need not evaluate it. */
    boolean mayFail;

    /** A label fails that every checker must evaluate. */
    boolean mustFail;

    /** There may be other moves, or errors, that the oracle cannot tell. */
    boolean incomplete;

    private final FlatNetwork network;
    private final State state;
    private final List<List<EnabledEdge>> enabled = new ArrayList<>();

    Successors(FlatNetwork network, State state) {
        this.network = network;
        this.state = state;
    }

    /** Every state in which each process is in an initial location, as the targets of actions without edges. */
    static Successors initial(FlatNetwork network) {
        Successors initial = new Successors(network, network.start);
        List<List<Integer>> choices = network.processes.stream()
                .map(process -> process.template().locations())
                .map(locations -> IntStream.range(0, locations.size())
                        .filter(location -> locations.get(location).initial())
                        .boxed()
                        .toList())
                .toList();
        for (List<Integer> locations : product(choices)) {
            State start = new State(network.start.memory().clone(), network.start.region());
            IntStream.range(0, locations.size()).forEach(process -> start.memory()[process] = locations.get(process));
            try {
                if (initial.invariantsHold(new Interpreter(start))) {
                    initial.actions.add(new Action(List.of(), start));
                } else if (network.net.language() == Net.Language.UPPAAL) {
                    initial.noteError(true);
                }
            } catch (ModelError error) {
                initial.noteError(true);
            } catch (Undetermined undetermined) {
                initial.incomplete = true;
            }
        }
        return initial;
    }

    Successors compute() {
        try {
            IntStream.range(0, network.processes.size()).forEach(process -> enabled.add(enabledEdges(process)));
            List<List<EnabledEdge>> candidates = candidates();
            findActions(candidates);
            findDelay(candidates);
        } catch (Undetermined undetermined) {
            incomplete = true;
        }
        enabled.clear();
        return this;
    }

    int count() {
        return actions.size() + (delay == null ? 0 : 1);
    }

    private void noteError(boolean certain) {
        mayFail = true;
        mustFail |= certain;
    }

    private static <T> List<List<T>> product(List<List<T>> choices) {
        List<List<T>> tuples = List.of(List.of());
        for (List<T> choice : choices) {
            tuples = tuples.stream()
                    .flatMap(tuple -> choice.stream()
                            .map(item -> Stream.concat(tuple.stream(), Stream.of(item))
                                    .toList()))
                    .toList();
        }
        return tuples;
    }

    private boolean isIn(Template.Kind kind, int process) {
        return network.processes.get(process).location(state.memory()[process]).kind() == kind;
    }

    private boolean anyIsIn(Template.Kind kind) {
        return IntStream.range(0, network.processes.size()).anyMatch(process -> isIn(kind, process));
    }

    private boolean invariantsHold(Interpreter interpreter) {
        Invariants invariants = new Invariants(network, interpreter);
        boolean hold = invariants.holdApartFromErrors();
        mayFail |= invariants.hasError;
        if (hold && invariants.hasError) {
            throw new ModelError("in an invariant");
        }
        return hold;
    }

    private List<EnabledEdge> enabledEdges(int process) {
        List<EnabledEdge> parts = new ArrayList<>();
        Interpreter interpreter = new Interpreter(state);
        FlatNetwork.Instance instance = network.processes.get(process);
        for (Template.Edge edge : instance.template().edges()) {
            if (edge.from() != state.memory()[process]) {
                continue;
            }
            for (Scope scope : selections(edge.select(), instance.scope())) {
                try {
                    if (interpreter.holds(edge.guard(), scope)) {
                        int channel = edge.sync() instanceof Template.OnChannel on
                                ? state.memory()[((Value.Lvalue) interpreter.evaluate(on.channel(), scope)).address()]
                                : NO_CHANNEL;
                        parts.add(new EnabledEdge(process, edge, scope, channel));
                    }
                } catch (ModelError error) {
                    noteError(edge.sync() instanceof Template.NoSync && !anyIsIn(Template.Kind.COMMITTED));
                }
            }
        }
        return parts;
    }

    private static List<Scope> selections(List<Variable> select, Scope outer) {
        List<Scope> scopes = List.of(outer);
        for (Variable variable : select) {
            Type.Int range = (Type.Int) variable.type();
            scopes = scopes.stream()
                    .flatMap(scope -> IntStream.rangeClosed(range.min(), range.max())
                            .mapToObj(value -> scope.with(variable.name(), new Value.Int(value))))
                    .toList();
        }
        return scopes;
    }

    private List<EnabledEdge> enabledOf(int process, Predicate<EnabledEdge> wanted) {
        return enabled.get(process).stream().filter(wanted).toList();
    }

    private List<List<EnabledEdge>> candidates() {
        List<List<EnabledEdge>> candidates = new ArrayList<>();
        for (List<EnabledEdge> parts : enabled) {
            for (EnabledEdge part : parts) {
                if (part.edge().sync() instanceof Template.OnChannel on) {
                    candidates.addAll(on.sends() ? sending(part) : List.of());
                } else if (network.net.rules().stream()
                        .flatMap(List::stream)
                        .noneMatch(party -> matches(party, part))) {
                    candidates.add(List.of(part));
                }
            }
        }
        for (List<Net.SyncEvent> rule : network.net.rules()) {
            List<List<EnabledEdge>> choices = new ArrayList<>();
            for (Net.SyncEvent party : rule) {
                List<EnabledEdge> parts = enabledOf(party.process(), part -> matches(party, part));
                if (!party.weak() || !parts.isEmpty()) {
                    choices.add(parts);
                }
            }
            candidates.addAll(choices.isEmpty() ? List.of() : product(choices));
        }
        return candidates;
    }

    private static boolean matches(Net.SyncEvent party, EnabledEdge part) {
        return party.process() == part.process() && part.edge().sync().equals(new Template.Event(party.event()));
    }

    private List<List<EnabledEdge>> sending(EnabledEdge sender) {
        List<List<EnabledEdge>> receivers = IntStream.range(0, enabled.size())
                .filter(process -> process != sender.process())
                .mapToObj(process -> enabledOf(
                        process,
                        part -> part.channel() == sender.channel()
                                && part.edge().sync() instanceof Template.OnChannel on
                                && !on.sends()))
                .filter(parts -> !parts.isEmpty())
                .toList();
        if (network.channels.get(sender.channel()).type().broadcast()) {
            return product(Stream.concat(Stream.of(List.of(sender)), receivers.stream())
                    .toList());
        }
        return receivers.stream()
                .flatMap(List::stream)
                .map(receiver -> List.of(sender, receiver))
                .toList();
    }

    private void findActions(List<List<EnabledEdge>> candidates) {
        boolean committed = anyIsIn(Template.Kind.COMMITTED);
        boolean prioritised = candidates.stream().map(this::priority).distinct().count() > 1;
        List<Action> possible = new ArrayList<>();
        for (List<EnabledEdge> parts : candidates) {
            if (committed && parts.stream().noneMatch(part -> isIn(Template.Kind.COMMITTED, part.process()))) {
                continue;
            }
            Interpreter interpreter = new Interpreter(state);
            try {
                for (EnabledEdge part : parts) {
                    new StatementInterpreter(interpreter).run(part.edge().updates(), part.scope());
                    interpreter.memory.set(part.process(), part.edge().to());
                }
                if (invariantsHold(interpreter)) {
                    possible.add(new Action(parts, interpreter.memory.state(state.memory().length)));
                }
            } catch (ModelError error) {
                noteError(!prioritised);
            }
        }
        // Whether a step that fails blocks one of lower priority is left open.
        incomplete |= prioritised && mayFail;
        int highest = possible.stream()
                .mapToInt(action -> priority(action.parts()))
                .max()
                .orElse(0);
        possible.stream().filter(action -> priority(action.parts()) == highest).forEach(actions::add);
    }

    private int priority(List<EnabledEdge> parts) {
        int channel = parts.get(0).channel();
        int ofChannel = channel == NO_CHANNEL
                ? network.defaultPriority
                : network.channels.get(channel).priority();
        int ofProcesses = parts.stream()
                .mapToInt(
                        part -> network.processes.get(part.process()).template().priority())
                .max()
                .orElseThrow();
        return ofChannel * network.processes.size() + ofProcesses;
    }

    private void findDelay(List<List<EnabledEdge>> candidates) {
        if (anyIsIn(Template.Kind.URGENT)
                || anyIsIn(Template.Kind.COMMITTED)
                || candidates.stream()
                        .map(parts -> parts.get(0).channel())
                        .anyMatch(channel -> channel != NO_CHANNEL
                                && network.channels.get(channel).type().urgent())) {
            return;
        }
        Interpreter now = new Interpreter(state);
        invariantsHold(now);
        if ((now.stopped & now.running) != 0) {
            throw new Undetermined("a clock has two rates");
        }
        State later = new State(state.memory(), state.region().later(now.stopped));
        try {
            delay = invariantsHold(new Interpreter(later)) ? later : null;
        } catch (ModelError error) {
            noteError(true);
        }
    }
}
