package org.dcdd.harness.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.harness.oracle.syntax.Declarations;
import org.dcdd.harness.oracle.syntax.Function;
import org.dcdd.harness.oracle.syntax.Net;
import org.dcdd.harness.oracle.syntax.Template;
import org.dcdd.harness.oracle.syntax.Term;
import org.dcdd.harness.oracle.syntax.Type;
import org.dcdd.harness.oracle.syntax.Variable;

/** A network with its templates instantiated, and with memory cells and an initial value for each variable. */
final class FlatNetwork {
    /** One process, with the names that its labels see. */
    record Instance(Template template, Scope scope) {
        Template.Location location(int number) {
            return template.locations().get(number);
        }
    }

    /** One channel, or one element of an array of them. */
    record Channel(Type.Channel type, int priority) {}

    final Net net;
    final List<Instance> processes = new ArrayList<>();
    final List<Channel> channels = new ArrayList<>();
    final int defaultPriority;

    /** The initial values of the variables, with every process in its location 0. */
    final State start;

    /** The global names, and each process's under {@link #nameInQueries}. */
    final Scope queryScope;

    private final Interpreter interpreter;
    private int clocks;

    FlatNetwork(Net net, int ceiling, boolean tracksDifferences) {
        this.net = net;
        defaultPriority = net.channelPriorities().getOrDefault(Net.DEFAULT_CHANNEL, 0);
        int clockCount = clocksOf(net.globals());
        int processCount = 0;
        for (Template template : net.templates()) {
            processCount += freeArguments(template).size();
            clockCount += freeArguments(template).size() * clocksOf(template.locals());
        }
        interpreter =
                new Interpreter(new State(new int[processCount], Region.zero(clockCount, ceiling, tracksDifferences)));
        Scope globals = declare(net.globals(), Scope.EMPTY);
        Scope names = globals;
        for (Template template : net.templates()) {
            for (List<Integer> free : freeArguments(template)) {
                names = instantiate(template, free, globals, names);
            }
        }
        queryScope = names;
        start = interpreter.memory.state(interpreter.memory.used());
    }

    static String nameInQueries(String template, List<Integer> arguments, String name) {
        return template + arguments + name;
    }

    private static int clocksOf(Declarations declarations) {
        return (int) declarations.variables().stream()
                .flatMap(variable -> variable.type().leaves().stream())
                .filter(leaf -> leaf == Type.Basic.CLOCK)
                .count();
    }

    /** The arguments of each process of the template. */
    private static List<List<Integer>> freeArguments(Template template) {
        return template.hasFreeParameter() && template.parameters().get(0).type() instanceof Type.Int range
                ? IntStream.rangeClosed(range.min(), range.max())
                        .mapToObj(List::of)
                        .toList()
                : List.of(List.of());
    }

    /** Adds a process, and returns the scope for queries extended by the process's names. */
    private Scope instantiate(Template template, List<Integer> free, Scope globals, Scope namesSoFar) {
        List<Term> arguments = Stream.concat(
                        template.arguments().stream(), free.stream().map(Term::of))
                .toList();
        Scope scope = globals;
        for (int at = 0; at < arguments.size(); at++) {
            Variable parameter = template.parameters().get(at);
            scope = scope.with(
                    parameter.name(),
                    new StatementInterpreter(interpreter).pass(parameter, arguments.get(at), globals));
        }
        scope = declare(template.locals(), scope);
        Scope names = namesSoFar;
        for (Variable local : template.locals().variables()) {
            names = names.with(nameInQueries(template.name(), free, local.name()), scope.find(local.name()));
        }
        for (int location = 0; location < template.locations().size(); location++) {
            names = names.with(
                    nameInQueries(template.name(), free, "l" + location),
                    new Value.AtLocation(processes.size(), location));
        }
        processes.add(new Instance(template, scope));
        return names;
    }

    private Scope declare(Declarations declarations, Scope outer) {
        Scope scope = outer;
        for (Variable variable : declarations.variables()) {
            Value.Lvalue stored = interpreter.memory.allocate(variable.type(), variable.kind() == Variable.Kind.META);
            int address = stored.address();
            for (Type leaf : variable.type().leaves()) {
                if (leaf == Type.Basic.CLOCK) {
                    interpreter.memory.set(address, clocks++);
                } else if (leaf instanceof Type.Channel channel) {
                    interpreter.memory.set(address, channels.size());
                    channels.add(new Channel(
                            channel, net.channelPriorities().getOrDefault(variable.name(), defaultPriority)));
                }
                address++;
            }
            new StatementInterpreter(interpreter).initialise(stored, variable.initialiser(), scope);
            scope = scope.with(variable.name(), stored);
        }
        for (Function function : declarations.functions()) {
            scope = scope.with(function.name(), new Value.Closure(function, scope));
        }
        return scope;
    }
}
