package org.dcdd.harness.oracle.random;

import static java.util.Objects.requireNonNull;
import static org.dcdd.harness.oracle.random.Context.BIT;
import static org.dcdd.harness.oracle.random.Context.SMALL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dcdd.harness.oracle.RegionGraph;
import org.dcdd.harness.oracle.random.Context.Access;
import org.dcdd.harness.oracle.syntax.Declarations;
import org.dcdd.harness.oracle.syntax.Function;
import org.dcdd.harness.oracle.syntax.Net;
import org.dcdd.harness.oracle.syntax.Question;
import org.dcdd.harness.oracle.syntax.Statement;
import org.dcdd.harness.oracle.syntax.Template;
import org.dcdd.harness.oracle.syntax.Term;
import org.dcdd.harness.oracle.syntax.Type;
import org.dcdd.harness.oracle.syntax.Variable;

/** Makes a small network from a seed, with a random choice of {@link Feature}s, and questions about it. */
public final class UppaalGenerator {
    static final int LOCATIONS = 3;

    private static final int MAX_DRAWS = 30;
    private static final int STATES_LOOKED_AT = 300;
    private static final Term OWN_CLOCK = new Term.Name("z");
    private static final Term OWN_VARIABLE = new Term.Name("u");

    /**
     * A generated network with its questions.
     *
     * @param features the features that the network may use, though it need not use each
     */
    public record Example(Net net, List<Question> questions, Set<Feature> features) {}

    private final RandomChoices random;
    private final Set<Feature> features = EnumSet.noneOf(Feature.class);
    private final GlobalVariables variables;

    private UppaalGenerator(long seed) {
        random = new RandomChoices(seed);
        for (Feature feature : Feature.values()) {
            if (random.chance(feature.oneIn)) {
                features.add(feature);
            }
        }
        // The engines that need closed constraints or identical processes would decline these.
        if (has(Feature.IDENTICAL_PROCESSES)) {
            features.removeAll(EnumSet.of(
                    Feature.TIMERS, Feature.TEMPLATE_PARAMETERS, Feature.DIFFERENCES, Feature.INITIAL_CLOCKS));
            features.removeAll(random.chance(4) ? Set.of() : EnumSet.of(Feature.STOPWATCHES, Feature.COPIES));
        }
        if (has(Feature.CLOSED)) {
            features.removeAll(EnumSet.of(Feature.STOPWATCHES, Feature.PRIORITIES));
        }
        if (has(Feature.STOPWATCHES) && !has(Feature.IDENTICAL_PROCESSES) && random.chance(3)) {
            features.add(Feature.DIFFERENCES);
        }
        if (has(Feature.TIMERS) && random.chance(2)) {
            features.add(Feature.FUNCTIONS);
        }
        // These switch reductions off, or tie the processes' times together.
        if (has(Feature.LOOSE_COUPLING) && !random.chance(8)) {
            features.removeAll(EnumSet.of(
                    Feature.PRIORITIES, Feature.STOPWATCHES, Feature.DIFFERENCES, Feature.COPIES, Feature.TIMERS));
        }
        variables = new GlobalVariables(random, features);
    }

    /**
     * Most random networks get stuck at once, and would test little. So the generator draws again until most edges can
     * be taken.
     */
    public static Example of(long seed) {
        UppaalGenerator generator = new UppaalGenerator(seed);
        Example example = generator.example();
        for (int draws = 1; draws < MAX_DRAWS && !generator.takesMostEdges(example.net()); draws++) {
            example = generator.example();
        }
        return example;
    }

    private boolean takesMostEdges(Net net) {
        RegionGraph start = new RegionGraph(net, 0, has(Feature.DIFFERENCES), STATES_LOOKED_AT);
        int edges = 0;
        int taken = 0;
        for (int process = 0; process < net.templates().size(); process++) {
            edges += net.templates().get(process).edges().size();
            taken += start.edgesTaken(process).size();
        }
        return 3 * taken >= 2 * edges;
    }

    private boolean has(Feature feature) {
        return features.contains(feature);
    }

    private int priority() {
        return has(Feature.PRIORITIES) ? random.below(2) : 0;
    }

    private Example example() {
        List<Variable> globals = variables.all();
        List<Function> functions = new ArrayList<>();
        Context context = withFunctions(
                new Context(
                        random, features, globals.stream().map(Context.Root::of).toList(), List.of()),
                "f",
                1 + random.below(3),
                functions);
        List<Template> templates = new ArrayList<>();
        if (has(Feature.IDENTICAL_PROCESSES)) {
            Type.Int identities = new Type.Int(0, random.chance(5) ? 2 : 1);
            globals.add(new Variable("own", new Type.Array(Type.Basic.BOOL, identities.max() + 1)));
            templates.add(identical(context, identities));
        } else {
            int count = has(Feature.LOOSE_COUPLING) ? 2 + random.below(3) / 2 : 1 + random.below(5) / 2;
            while (templates.size() < count) {
                int below = templates.isEmpty()
                        ? 0
                        : templates.get(templates.size() - 1).priority();
                templates.add(single("P" + templates.size(), context, below + priority()));
            }
        }
        Map<String, Integer> priorities = new HashMap<>();
        if (has(Feature.PRIORITIES)) {
            List.of("c", "e", Net.DEFAULT_CHANNEL).forEach(name -> priorities.put(name, priority()));
        }
        Net net = new Net(Net.Language.UPPAAL, new Declarations(globals, functions), templates, List.of(), priorities);
        return new Example(
                net, new QuestionGenerator(context.pure(), net).all(), Collections.unmodifiableSet(features));
    }

    private Context withFunctions(Context outer, String prefix, int count, List<Function> declared) {
        Context context = outer;
        while (has(Feature.FUNCTIONS) && declared.size() < count) {
            Context.Callable function = FunctionGenerator.make(prefix + declared.size(), context);
            declared.add(function.function());
            context = context.with(function);
        }
        return context;
    }

    /** A template whose process id only indexes the process's own flag, so that the processes are symmetric. */
    private Template identical(Context globals, Type.Int identities) {
        Variable id = new Variable("id", identities, Variable.Kind.CONSTANT, null);
        Context context = globals.with(List.of(
                new Context.Root(new Term.Index(new Term.Name("own"), id.term()), Type.Basic.BOOL, Access.WRITE)));
        List<Variable> locals = new ArrayList<>(List.of(new Variable("z", Type.Basic.CLOCK)));
        if (has(Feature.LOOSE_COUPLING) || random.chance(3)) {
            locals.add(
                    variables.declare("u", has(Feature.LOOSE_COUPLING) ? SMALL : Type.Basic.BOOL, Variable.Kind.PLAIN));
        }
        return template("P", List.of(id), List.of(), locals, context, 0);
    }

    private Template single(String name, Context globals, int priority) {
        Context context = globals;
        List<Variable> parameters = new ArrayList<>();
        List<Term> arguments = new ArrayList<>();
        for (int count = has(Feature.TEMPLATE_PARAMETERS) ? 1 + random.below(2) : 0; count > 0; count--) {
            Variable parameter;
            if (random.chance(3)) {
                Variable.Kind kind = random.chance(2) ? Variable.Kind.CONSTANT : Variable.Kind.PLAIN;
                parameter = new Variable(context.newName("g"), SMALL, kind, null);
                arguments.add(Term.of(random.below(3)));
            } else {
                Type type = requireNonNull(globals.lvalues()
                        .anyType(
                                Access.WRITE,
                                each -> !each.leaves().contains(Type.Basic.COUNTER) && !each.equals(Type.Int.PLAIN)));
                parameter = new Variable(context.newName("g"), type, Variable.Kind.REFERENCE, null);
                Set<Feature> none = EnumSet.noneOf(Feature.class);
                arguments.add(requireNonNull(new Context(random, none, globals.roots(), List.of())
                        .lvalues()
                        .single(type, Access.WRITE, -1)));
            }
            parameters.add(parameter);
            context = context.with(List.of(Context.Root.of(parameter)));
        }
        List<Variable> locals = new ArrayList<>();
        if (has(Feature.LOOSE_COUPLING) || (name.equals("P0") && random.chance(4))) {
            locals.add(variables.declare("z", Type.Basic.CLOCK, Variable.Kind.PLAIN));
        }
        if (has(Feature.LOOSE_COUPLING) || random.chance(5)) {
            locals.add(variables.declare("u", SMALL, Variable.Kind.PLAIN));
        }
        return template(name, parameters, arguments, locals, context, priority);
    }

    private Template template(
            String name,
            List<Variable> parameters,
            List<Term> arguments,
            List<Variable> locals,
            Context outer,
            int priority) {
        List<Function> functions = new ArrayList<>();
        Context context = withFunctions(
                outer.with(locals.stream().map(Context.Root::of).toList()), "local", random.below(2), functions);
        List<Template.Location> locations = new ArrayList<>();
        List<Template.Edge> edges = new ArrayList<>();
        for (int number = 0; number < LOCATIONS; number++) {
            boolean isIndependent = has(Feature.LOOSE_COUPLING) && !random.chance(4);
            Template.Location location = isIndependent ? independentLocation(number) : location(number, context);
            locations.add(location);
            edges.add(isIndependent ? independentEdge(number, location) : edge(number, context));
        }
        edges.addAll(random.some(random.below(3), () -> edge(LOCATIONS, context)));
        return new Template(
                name, parameters, arguments, new Declarations(locals, functions), locations, edges, priority);
    }

    private Template.Location location(int number, Context context) {
        Template.Kind kind = random.chance(12)
                ? Template.Kind.COMMITTED
                : random.chance(12) ? Template.Kind.URGENT : Template.Kind.PLAIN;
        return new Template.Location(number == 0, kind, context.pure().clocks().invariant(number == 0));
    }

    /** A location that its process leaves at once, or within a bound on its own clock. */
    private Template.Location independentLocation(int number) {
        return random.chance(4)
                ? new Template.Location(number == 0, Template.Kind.URGENT, Term.Literal.TRUE)
                : new Template.Location(number == 0, Template.Kind.PLAIN, OWN_CLOCK.op("<=", 2 + random.below(2)));
    }

    /** An edge of the ring that resets its process's clock and may overwrite its variable, but shares nothing. */
    private Template.Edge independentEdge(int number, Template.Location source) {
        List<Variable> select = random.chance(4) ? List.of(new Variable("s", BIT)) : List.of();
        List<Statement> updates = new ArrayList<>(List.of(new Statement.Run(Term.assign(OWN_CLOCK, Term.of(0)))));
        if (!random.chance(4)) {
            Term value =
                    select.isEmpty() ? Term.of(random.below(3)) : select.get(0).term();
            updates.add(new Statement.Run(Term.assign(OWN_VARIABLE, value)));
        }
        Term guard = source.kind() == Template.Kind.URGENT ? Term.Literal.TRUE : OWN_CLOCK.op(">=", 1);
        return new Template.Edge(number, (number + 1) % LOCATIONS, select, guard, new Template.NoSync(), updates);
    }

    /** The first edges form a ring, so that most locations can be reached. */
    private Template.Edge edge(int number, Context outer) {
        List<Variable> select = new ArrayList<>();
        Context context = outer;
        if (has(Feature.SELECT) && random.chance(2)) {
            Type.Int range = random.chance(2) ? BIT : SMALL;
            select.add(new Variable(context.newName("s"), range));
            context = context.withBound(select.get(0).name(), range);
        }
        Template.Sync sync = new Template.NoSync();
        boolean timed = true;
        if (random.chance(number < LOCATIONS ? 4 : 2)) {
            LvalueTerms lvalues = context.pure().lvalues();
            Type.Channel type =
                    (Type.Channel) requireNonNull(lvalues.anyType(Access.READ, Type.Channel.class::isInstance));
            boolean sends = random.chance(2);
            sync = new Template.OnChannel(requireNonNull(lvalues.single(type, Access.READ, 1)), sends);
            timed = !type.urgent() && !(has(Feature.CLOSED) && type.broadcast() && !sends);
        }
        EffectTerms effects = context.effects();
        List<Statement> updates = new ArrayList<>(
                random.some((1 + random.below(6)) / 2, () -> new Statement.Run(effects.any(1 + random.below(2)))));
        if (has(Feature.INNER_EFFECTS) && !updates.isEmpty()) {
            updates.add(new Statement.Run(new Term.Assign(Context.STEPS.term(), "%", Term.of(3))));
        }
        return new Template.Edge(
                number < LOCATIONS ? number : random.below(LOCATIONS),
                number < LOCATIONS ? (number + 1) % LOCATIONS : random.below(LOCATIONS),
                select,
                context.pure().clocks().guard(timed),
                sync,
                updates);
    }
}
