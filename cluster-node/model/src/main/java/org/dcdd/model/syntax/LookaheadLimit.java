package org.dcdd.model.syntax;

import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.atn.PredictionContext;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.dfa.DFA;
import org.antlr.v4.runtime.dfa.DFAState;
import org.dcdd.model.source.Excerpt;
import org.dcdd.model.source.LoadingLimit;

/**
 * Bounds the nesting during the parser's lookahead, as when it scans a type to tell a function from a variable. {@link
 * NestingLimit} misses that, since no rule is entered, yet each level takes kilobytes.
 */
final class LookaheadLimit extends ParserATNSimulator {
    private final Excerpt excerpt;

    LookaheadLimit(Parser parser, Excerpt excerpt) {
        super(
                parser,
                parser.getATN(),
                parser.getInterpreter().decisionToDFA,
                parser.getInterpreter().getSharedContextCache());
        this.excerpt = excerpt;
        // Both grammars take the first alternative wherever two fit. Full LL would only confirm that, and takes minutes
        // on nested "if" statements.
        setPredictionMode(PredictionMode.SLL);
    }

    @Override
    protected DFAState computeTargetState(DFA dfa, DFAState previous, int token) {
        int depth = 0;
        PredictionContext stack = previous.configs.isEmpty() ? null : previous.configs.get(0).context;
        for (; stack != null; stack = stack.getParent(0)) {
            depth++;
        }
        LoadingLimit.NESTING.check(depth, excerpt.at(parser.getCurrentToken().getStartIndex()));
        return super.computeTargetState(dfa, previous, token);
    }
}
