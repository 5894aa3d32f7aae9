package org.dcdd.harness.oracle.random;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.dcdd.harness.oracle.random.Context.Access;
import org.dcdd.harness.oracle.syntax.Net;
import org.dcdd.harness.oracle.syntax.Question;
import org.dcdd.harness.oracle.syntax.Template;
import org.dcdd.harness.oracle.syntax.Term;
import org.dcdd.harness.oracle.syntax.Type;
import org.dcdd.harness.oracle.syntax.Variable;

/** Makes questions of every kind about a network of {@link UppaalGenerator}. */
record QuestionGenerator(Context globals, Net net) {
    private RandomChoices random() {
        return globals.random();
    }

    List<Question> all() {
        List<Question> questions = new ArrayList<>();
        // The count depends on which meta variables a checker keeps.
        if (!globals.has(Feature.META)) {
            questions.add(new Question.Explore());
        }
        for (int round = 0; round < 4; round++) {
            questions.add(new Question.Reach(formula(2, round == 0).op("&&", formula(1, false)), random().chance(2)));
        }
        questions.add(new Question.Reach(new Term.Deadlock(), random().chance(2)));
        questions.add(new Question.ValueQuery("bounds", formula(0, false), allIntegers()));
        Term clock = inQueries().clocks().clock(1);
        if (clock != null) {
            Term subject = globals.has(Feature.CLOCK_OR_NUMBER)
                    ? clock.op("+", globals.integers().small(0))
                    : clock;
            questions.add(new Question.ValueQuery(random().among("sup", "inf", "bounds"), formula(1, false), subject));
        }
        for (int round = globals.has(Feature.STOPWATCHES) ? 3 : 1; round > 0; round--) {
            questions.add(new Question.ExistsAlways(oftenTrue(), random().chance(2)));
            questions.add(new Question.LeadsTo(formula(0, false), Term.not(oftenTrue())));
        }
        return questions;
    }

    /**
     * A formula that can hold along a whole run. If a clock constraint splits it, the run must pass between its cases.
     */
    private Term oftenTrue() {
        if (random().chance(2)) {
            return formula(1, false).op("||", formula(1, false));
        }
        Term split = inQueries().clocks().constraint(true);
        return split.op("&&", formula(0, false)).op("||", Term.not(split));
    }

    /** A sum whose values tell most valuations of the global integers apart. */
    private Term allIntegers() {
        List<Term> cells = new ArrayList<>();
        globals.roots().stream()
                .filter(root -> root.access() != Access.READ)
                .forEach(root -> addCells(root.term(), root.type(), cells));
        return cells.stream()
                .reduce((sum, cell) -> sum.op("*", 3).op("+", cell).op("%", 101))
                .orElseThrow();
    }

    private static void addCells(Term lvalue, Type type, List<Term> cells) {
        if (type instanceof Type.Array array) {
            for (int index = 0; index < array.length(); index++) {
                addCells(new Term.Index(lvalue, Term.of(index)), array.element(), cells);
            }
        } else if (type instanceof Type.Struct struct) {
            struct.fields().forEach(field -> addCells(new Term.Field(lvalue, field.name()), field.type(), cells));
        } else if (type.isInteger()) {
            cells.add(lvalue);
        }
    }

    /** The context with the local variables of each process, or of the first among identical processes. */
    private Context inQueries() {
        Context context = globals;
        for (Template template : net.templates()) {
            context = with(context, template, template.hasFreeParameter() ? List.of(Term.of(0)) : List.of());
        }
        return context;
    }

    private static Context with(Context context, Template template, List<Term> arguments) {
        List<Context.Root> roots = new ArrayList<>();
        for (Variable local : template.locals().variables()) {
            roots.add(new Context.Root(
                    new Term.Member(template.name(), arguments, local.name()), local.type(), Access.REFER));
        }
        return context.with(roots);
    }

    /** Most formulas about identical processes treat them alike, so that their symmetry can be used. */
    private Term formula(int depth, boolean mayHaveDeadlock) {
        Template first = net.templates().get(0);
        if (!first.hasFreeParameter() || random().chance(8)) {
            List<Term> arguments = first.hasFreeParameter() ? List.of(Term.of(1)) : List.of();
            return formula(inQueries(), arguments, depth, mayHaveDeadlock);
        }
        List<Term> arguments = List.of(new Term.Name("who"));
        return new Term.Quantified(
                random().among("exists", "exists", "forall"),
                "who",
                (Type.Int) first.parameters().get(0).type(),
                formula(with(globals, first, arguments), arguments, depth, mayHaveDeadlock));
    }

    private Term formula(Context context, List<Term> arguments, int depth, boolean mayHaveDeadlock) {
        boolean negates = !context.has(Feature.CLOSED);
        Term location = new Term.Member(
                random().among(net.templates()).name(), arguments, "l" + random().below(UppaalGenerator.LOCATIONS));
        Supplier<Term> operand = () -> formula(context, arguments, depth - 1, mayHaveDeadlock);
        return random().either(4, () -> location)
                .or(3, () -> context.integers().truth(1))
                .or(
                        context.has(Feature.DIFFERENCES) ? 6 : 3,
                        () -> context.clocks().constraint(true))
                .or(mayHaveDeadlock, 2, Term.Deadlock::new)
                .or(depth > 0, 10, () -> operand.get().op(random().among("&&", "&&", "||"), operand.get()))
                .or(depth > 0 && negates, 2, () -> operand.get().op("imply", operand.get()))
                .or(depth > 0 && negates, 2, () -> Term.not(operand.get()))
                .or(
                        depth > 0 && negates && context.has(Feature.CHOICES),
                        1,
                        () -> new Term.Conditional(operand.get(), operand.get(), operand.get()))
                .make();
    }
}
