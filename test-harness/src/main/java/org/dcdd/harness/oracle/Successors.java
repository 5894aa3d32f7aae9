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

/** The moves from one state. A step that fails is left out, and noted. */
final class Successors {
    /** An edge whose guard holds, with its selected values in scope. */
    record Part(int process, Template.Edge edge, Scope scope, int channel) {}

    /** Edges that move together, in the order of their updates. */
    record Action(List<Part> parts, State target) {}

    private static final int NO_CHANNEL = -1;

    final List<Action> actions = new ArrayList<>();

    @Nullable
    State delay;

    /** Some label fails here, though a checker need not evaluate it. */
    boolean mayFail;

    /** A label fails that every checker must evaluate. */
    boolean mustFail;

    /** There may be other moves, or faults, that the oracle cannot tell. */
    boolean incomplete;

    private final Net net;
    private final Layout layout;
    private final State state;
    private final List<List<Part>> enabled = new ArrayList<>();

    Successors(Net net, Layout layout, State state) {
        this.net = net;
        this.layout = layout;
        this.state = state;
    }

    /** Every state in which each process is in an initial location, as the targets of actions without edges. */
    static Successors initial(Net net, Layout layout) {
        Successors initial = new Successors(net, layout, layout.start);
        List<List<Integer>> choices = layout.processes.stream()
                .map(process -> process.template().locations())
                .map(locations -> IntStream.range(0, locations.size())
                        .filter(location -> locations.get(location).initial())
                        .boxed()
                        .toList())
                .toList();
        for (List<Integer> locations : product(choices)) {
            State start = new State(layout.start.memory().clone(), layout.start.region());
            IntStream.range(0, locations.size()).forEach(process -> start.memory()[process] = locations.get(process));
            try {
                if (initial.invariantsHold(new Interpreter(start))) {
                    initial.actions.add(new Action(List.of(), start));
                } else if (net.language() == Net.Language.UPPAAL) {
                    initial.noteFault(true);
                }
            } catch (Fault fault) {
                initial.noteFault(true);
            } catch (Undetermined undetermined) {
                initial.incomplete = true;
            }
        }
        return initial;
    }

    Successors compute() {
        try {
            IntStream.range(0, layout.processes.size()).forEach(process -> enabled.add(enabledEdges(process)));
            List<List<Part>> candidates = candidates();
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

    private void noteFault(boolean certain) {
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
        return layout.processes
                        .get(process)
                        .template()
                        .locations()
                        .get(state.memory()[process])
                        .kind()
                == kind;
    }

    private boolean anyIsIn(Template.Kind kind) {
        return IntStream.range(0, layout.processes.size()).anyMatch(process -> isIn(kind, process));
    }

    private boolean invariantsHold(Interpreter interpreter) {
        Invariants invariants = new Invariants(layout, interpreter);
        boolean hold = invariants.holdApartFromFaults();
        mayFail |= invariants.fail;
        if (hold && invariants.fail) {
            throw new Fault("in an invariant");
        }
        return hold;
    }

    private List<Part> enabledEdges(int process) {
        List<Part> parts = new ArrayList<>();
        Interpreter interpreter = new Interpreter(state);
        Layout.Instance instance = layout.processes.get(process);
        for (Template.Edge edge : instance.template().edges()) {
            if (edge.from() != state.memory()[process]) {
                continue;
            }
            for (Scope scope : selections(edge.select(), instance.scope())) {
                try {
                    if (interpreter.holds(edge.guard(), scope)) {
                        int channel = edge.sync() instanceof Template.OnChannel on
                                ? state.memory()[((Value.Stored) interpreter.evaluate(on.channel(), scope)).address()]
                                : NO_CHANNEL;
                        parts.add(new Part(process, edge, scope, channel));
                    }
                } catch (Fault fault) {
                    noteFault(edge.sync() instanceof Template.Alone && !anyIsIn(Template.Kind.COMMITTED));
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
                            .mapToObj(value -> scope.with(variable.name(), new Value.Whole(value))))
                    .toList();
        }
        return scopes;
    }

    private List<Part> enabledOf(int process, Predicate<Part> wanted) {
        return enabled.get(process).stream().filter(wanted).toList();
    }

    private List<List<Part>> candidates() {
        List<List<Part>> candidates = new ArrayList<>();
        for (List<Part> parts : enabled) {
            for (Part part : parts) {
                if (part.edge().sync() instanceof Template.OnChannel on) {
                    candidates.addAll(on.sends() ? sending(part) : List.of());
                } else if (net.rules().stream().flatMap(List::stream).noneMatch(party -> isShareOf(party, part))) {
                    candidates.add(List.of(part));
                }
            }
        }
        for (List<Net.Party> rule : net.rules()) {
            List<List<Part>> choices = new ArrayList<>();
            for (Net.Party party : rule) {
                List<Part> parts = enabledOf(party.process(), part -> isShareOf(party, part));
                if (!party.weak() || !parts.isEmpty()) {
                    choices.add(parts);
                }
            }
            candidates.addAll(choices.isEmpty() ? List.of() : product(choices));
        }
        return candidates;
    }

    private static boolean isShareOf(Net.Party party, Part part) {
        return party.process() == part.process() && part.edge().sync().equals(new Template.Event(party.event()));
    }

    private List<List<Part>> sending(Part sender) {
        List<List<Part>> receivers = IntStream.range(0, enabled.size())
                .filter(process -> process != sender.process())
                .mapToObj(process -> enabledOf(
                        process,
                        part -> part.channel() == sender.channel()
                                && part.edge().sync() instanceof Template.OnChannel on
                                && !on.sends()))
                .filter(parts -> !parts.isEmpty())
                .toList();
        if (layout.channels.get(sender.channel()).type().broadcast()) {
            return product(Stream.concat(Stream.of(List.of(sender)), receivers.stream())
                    .toList());
        }
        return receivers.stream()
                .flatMap(List::stream)
                .map(receiver -> List.of(sender, receiver))
                .toList();
    }

    private void findActions(List<List<Part>> candidates) {
        boolean committed = anyIsIn(Template.Kind.COMMITTED);
        boolean prioritised = candidates.stream().map(this::priority).distinct().count() > 1;
        List<Action> possible = new ArrayList<>();
        for (List<Part> parts : candidates) {
            if (committed && parts.stream().noneMatch(part -> isIn(Template.Kind.COMMITTED, part.process()))) {
                continue;
            }
            Interpreter interpreter = new Interpreter(state);
            try {
                for (Part part : parts) {
                    new Calls(interpreter).run(part.edge().updates(), part.scope());
                    interpreter.memory.set(part.process(), part.edge().to());
                }
                if (invariantsHold(interpreter)) {
                    possible.add(new Action(parts, interpreter.memory.state(state.memory().length)));
                }
            } catch (Fault fault) {
                noteFault(!prioritised);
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

    private int priority(List<Part> parts) {
        int channel = parts.get(0).channel();
        int ofChannel = channel == NO_CHANNEL
                ? layout.defaultPriority
                : layout.channels.get(channel).priority();
        int ofProcesses = parts.stream()
                .mapToInt(
                        part -> layout.processes.get(part.process()).template().priority())
                .max()
                .orElseThrow();
        return ofChannel * layout.processes.size() + ofProcesses;
    }

    private void findDelay(List<List<Part>> candidates) {
        if (anyIsIn(Template.Kind.URGENT)
                || anyIsIn(Template.Kind.COMMITTED)
                || candidates.stream()
                        .map(parts -> parts.get(0).channel())
                        .anyMatch(channel -> channel != NO_CHANNEL
                                && layout.channels.get(channel).type().urgent())) {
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
        } catch (Fault fault) {
            noteFault(true);
        }
    }
}
