package org.dcdd.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.dcdd.harness.oracle.random.UppaalGenerator.Example;
import org.dcdd.harness.oracle.syntax.Declarations;
import org.dcdd.harness.oracle.syntax.Net;
import org.dcdd.harness.oracle.syntax.NetText;
import org.dcdd.harness.oracle.syntax.Question;
import org.dcdd.harness.oracle.syntax.Term;

/** Makes a random network as small as it can while something stays true of it, so that a failure can be read. */
final class Shrinker {
    /** Counts the possible simplifications down, and applies the one at which it reaches 0. */
    private int skipped;

    private Shrinker(int skipped) {
        this.skipped = skipped;
    }

    /** A simplification may break the network's types. The property must then be false, or throw. */
    static Example shrink(Example example, Predicate<Example> property) {
        Example smallest = example;
        for (int before = Integer.MAX_VALUE; size(smallest) < before; ) {
            before = size(smallest);
            for (int number = 0; ; number++) {
                Shrinker step = new Shrinker(number);
                Example candidate = step.simplify(smallest);
                if (step.skipped >= 0) {
                    break;
                } else if (size(candidate) < size(smallest) && holds(property, candidate)) {
                    smallest = candidate;
                    number--;
                }
            }
        }
        return smallest;
    }

    private static boolean holds(Predicate<Example> property, Example candidate) {
        try {
            return property.test(candidate);
        } catch (RuntimeException illTyped) {
            return false;
        }
    }

    private static int size(Example example) {
        return NetText.of(example.net()).length()
                + example.questions().stream()
                        .mapToInt(question -> question.text().length())
                        .sum();
    }

    private boolean isDue() {
        return skipped-- == 0;
    }

    private <T> List<T> fewer(List<T> items) {
        List<T> kept = new ArrayList<>();
        items.stream().filter(item -> !isDue()).forEach(kept::add);
        return kept;
    }

    private Declarations fewer(Declarations declarations) {
        return new Declarations(fewer(declarations.variables()), fewer(declarations.functions()));
    }

    private Example simplify(Example example) {
        List<Question> questions = fewer(example.questions());
        Net net = example.net();
        net = net.with(net.globals(), fewer(net.templates()))
                .mapTemplates(template -> template.with(fewer(template.edges())))
                .map(UnaryOperator.identity(), this::fewer)
                .map(this::simpler, UnaryOperator.identity())
                .mapTemplates(
                        template -> template.with(fewer(template.locals()), template.locations(), template.edges()));
        return new Example(
                net.with(fewer(net.globals()), net.templates()),
                questions.stream().map(question -> question.map(this::simpler)).toList(),
                example.features());
    }

    private Term simpler(Term term) {
        List<Term> replacements = new ArrayList<>(List.of(Term.Literal.TRUE, Term.of(0)));
        term.mapOperands(operand -> {
            replacements.add(operand);
            return operand;
        });
        for (Term replacement : replacements) {
            if (isDue()) {
                return replacement;
            }
        }
        return term.mapOperands(this::simpler);
    }
}
