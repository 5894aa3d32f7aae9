package org.dcdd.model.syntax;

import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.atn.PredictionContext;
import org.antlr.v4.runtime.dfa.DFA;
import org.antlr.v4.runtime.dfa.DFAState;
import org.antlr.v4.runtime.tree.ErrorNode;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.ParseTreeListener;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.dcdd.model.source.Excerpt;
import org.dcdd.model.source.LoadingLimit;

/** Bounds the depth of the parser's lookahead, of its recursion, and of the finished parse tree. */
final class NestingLimit extends ParserATNSimulator implements ParseTreeListener {
    private final Excerpt excerpt;
    private int openRules;

    NestingLimit(Parser parser, Excerpt excerpt) {
        super(
                parser,
                parser.getATN(),
                parser.getInterpreter().decisionToDFA,
                parser.getInterpreter().getSharedContextCache());
        this.excerpt = excerpt;
    }

    /** Lookahead, as over a type to tell a function from a variable, enters no rule, yet each level takes kilobytes. */
    @Override
    protected DFAState computeTargetState(DFA dfa, DFAState previous, int token) {
        int depth = 0;
        PredictionContext stack = previous.configs.isEmpty() ? null : previous.configs.get(0).context;
        for (; stack != null; stack = stack.getParent(0)) {
            depth++;
        }
        check(depth, parser.getCurrentToken());
        return super.computeTargetState(dfa, previous, token);
    }

    @Override
    public void enterEveryRule(ParserRuleContext rule) {
        check(++openRules, rule.getStart());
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
        check(depth, rule.getStart());
        if (BooleanChains.operatorOf(rule) != null) {
            BooleanChains.operandsOf(rule).forEach(operand -> checkTree(operand, depth + 1));
        } else {
            for (int child = 0; child < rule.getChildCount(); child++) {
                checkTree(rule.getChild(child), depth + 1);
            }
        }
    }

    private void check(int depth, Token token) {
        if (depth > LoadingLimit.NESTING.max()) {
            throw LoadingLimit.NESTING.exceededAt(excerpt.at(token.getStartIndex()));
        }
    }
}
