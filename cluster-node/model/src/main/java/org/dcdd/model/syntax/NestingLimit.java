package org.dcdd.model.syntax;

import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ErrorNode;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.ParseTreeListener;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.dcdd.model.source.Excerpt;
import org.dcdd.model.source.LoadingLimit;

/** Bounds the depth of the parser's recursion, and of the finished parse tree. */
final class NestingLimit implements ParseTreeListener {
    private final Excerpt excerpt;
    private int openRules;

    NestingLimit(Excerpt excerpt) {
        this.excerpt = excerpt;
    }

    @Override
    public void enterEveryRule(ParserRuleContext rule) {
        check(++openRules, rule);
    }

    @Override
    public void exitEveryRule(ParserRuleContext rule) {
        openRules--;
    }

    @Override
    public void visitTerminal(TerminalNode token) {}

    @Override
    public void visitErrorNode(ErrorNode token) {}

    /** The parser reads {@code a + b + c} in a loop, but each operator is a level of the tree. */
    void checkTree(ParseTree node, int depth) {
        if (!(node instanceof ParserRuleContext rule)) {
            return;
        }
        check(depth, rule);
        if (BooleanChains.operatorOf(rule) != null) {
            BooleanChains.operandsOf(rule).forEach(operand -> checkTree(operand, depth + 1));
        } else {
            for (int child = 0; child < rule.getChildCount(); child++) {
                checkTree(rule.getChild(child), depth + 1);
            }
        }
    }

    private void check(int depth, ParserRuleContext rule) {
        if (depth > LoadingLimit.NESTING.max()) {
            throw LoadingLimit.NESTING.exceededAt(excerpt.at(rule.getStart().getStartIndex()));
        }
    }
}
