package org.dcdd.model.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.dcdd.model.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Handles chains of {@code &&}, or of {@code ||}. Generated models have long ones, which parse into deep trees, so they
 * are taken apart without recursion and rebuilt as balanced trees.
 */
public final class BooleanChains {
    private static final Map<String, Operator> OPERATORS =
            Map.of("&&", Operator.AND, "and", Operator.AND, "||", Operator.OR, "or", Operator.OR);

    private BooleanChains() {}

    /** The operator of the chain that ends in this node, or null if there is none. */
    public static @Nullable Operator operatorOf(ParseTree node) {
        return node.getChildCount() == 3 && node.getChild(1) instanceof TerminalNode symbol
                ? OPERATORS.get(symbol.getText())
                : null;
    }

    /** The operands of the chain that ends in this node, from the left. */
    public static List<ParseTree> operandsOf(ParseTree chain) {
        Operator operator = requireNonNull(operatorOf(chain));
        List<ParseTree> operands = new ArrayList<>();
        ParseTree link = chain;
        for (; operatorOf(link) == operator; link = link.getChild(0)) {
            operands.add(link.getChild(2));
        }
        operands.add(link);
        Collections.reverse(operands);
        return operands;
    }

    /** Joins at least one term. They are still evaluated from the left. */
    public static Term join(Operator operator, List<Term> terms) {
        if (terms.size() == 1) {
            return terms.get(0);
        }
        int half = (terms.size() + 1) / 2;
        Term left = join(operator, terms.subList(0, half));
        Term right = join(operator, terms.subList(half, terms.size()));
        return new Term.Binary(terms.get(0).position(), operator, left, right);
    }
}
