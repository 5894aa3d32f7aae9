package org.dcdd.harness.oracle.syntax;

import java.util.List;
import java.util.stream.Collectors;

/** Writes terms with few parentheses, so that a reader's precedence is tested too. */
final class TermText {
    /** The binary operators, from the tightest. Each groups from the left. */
    private static final List<List<String>> BINARY = List.of(
            List.of("**"),
            List.of("*", "/", "%"),
            List.of("+", "-"),
            List.of("<<", ">>"),
            List.of("<?", ">?"),
            List.of("<", "<=", ">=", ">"),
            List.of("==", "!="),
            List.of("&"),
            List.of("^"),
            List.of("|"),
            List.of("&&", "and"),
            List.of("||", "or", "imply"));

    private static final int POSTFIX = -2;
    private static final int PREFIX = -1;
    private static final int ASSIGNMENT = BINARY.size();
    private static final int LOOSEST = ASSIGNMENT + 1;

    private TermText() {}

    static String of(Term term) {
        if (term instanceof Term.Literal literal) {
            return String.valueOf(literal.value());
        } else if (term instanceof Term.Real real) {
            return String.valueOf(real.value());
        } else if (term instanceof Term.Name name) {
            return name.text();
        } else if (term instanceof Term.Deadlock) {
            return "deadlock";
        } else if (term instanceof Term.Member member) {
            String arguments = member.arguments().isEmpty() ? "" : "(" + list(member.arguments()) + ")";
            return member.template() + arguments + "." + member.name();
        } else if (term instanceof Term.Index index) {
            return within(POSTFIX, index.array()) + "[" + of(index.index()) + "]";
        } else if (term instanceof Term.Field field) {
            return within(POSTFIX, field.owner()) + "." + field.name();
        } else if (term instanceof Term.Unary unary) {
            return unary.operator() + within(POSTFIX, unary.operand());
        } else if (term instanceof Term.Binary binary) {
            int level = level(binary);
            return within(level, binary.left()) + " " + binary.operator() + " " + within(level - 1, binary.right());
        } else if (term instanceof Term.Conditional choice) {
            return within(ASSIGNMENT - 1, choice.condition()) + " ? " + within(ASSIGNMENT - 1, choice.then()) + " : "
                    + within(ASSIGNMENT, choice.otherwise());
        } else if (term instanceof Term.Assign assign) {
            return within(PREFIX, assign.target()) + " " + assign.operator() + "= "
                    + within(ASSIGNMENT, assign.value());
        } else if (term instanceof Term.Increment increment) {
            String operator = increment.step() > 0 ? "++" : "--";
            String target = within(POSTFIX, increment.target());
            return increment.postfix() ? target + operator : operator + target;
        } else if (term instanceof Term.Call call) {
            return call.function() + "(" + list(call.arguments()) + ")";
        } else if (term instanceof Term.Quantified all) {
            return all.quantifier() + " (" + all.name() + " : " + all.range().asText() + ") " + of(all.body());
        } else if (term instanceof Term.Rate rate) {
            return within(POSTFIX, rate.clock()) + "' == " + within(level("==") - 1, rate.rate());
        }
        return "{" + list(((Term.Braces) term).parts()) + "}";
    }

    private static String list(List<Term> terms) {
        return terms.stream().map(TermText::of).collect(Collectors.joining(", "));
    }

    private static String within(int loosest, Term term) {
        return level(term) > loosest ? "(" + of(term) + ")" : of(term);
    }

    private static int level(Term term) {
        if (term instanceof Term.Binary binary) {
            return level(binary.operator());
        } else if (term instanceof Term.Rate) {
            return level("==");
        } else if (term instanceof Term.Conditional || term instanceof Term.Assign) {
            return ASSIGNMENT;
        } else if (term instanceof Term.Quantified) {
            return LOOSEST;
        }
        boolean prefixed = term instanceof Term.Unary
                || (term instanceof Term.Increment increment && !increment.postfix())
                || (term instanceof Term.Literal literal && literal.value() < 0);
        return prefixed ? PREFIX : POSTFIX;
    }

    private static int level(String operator) {
        for (int level = 0; level < BINARY.size(); level++) {
            if (BINARY.get(level).contains(operator)) {
                return level;
            }
        }
        return LOOSEST;
    }
}
