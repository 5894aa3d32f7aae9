package org.dcdd.engine.zones.search;

import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.runtime.budget.MemoryBudget;

/** Ends a shard's expansions in a round, when their successors fill so many words or time is up. */
final class RoundLimit {
    /** A search can be stopped or saved only between rounds, so they must end even where expansions are slow. */
    private static final long MAX_ROUND_NANOS = 100_000_000;

    private static final int EXPANSIONS_PER_TIME_CHECK = 16;

    /** With more clocks, the time is checked after every expansion. */
    private static final int LARGE_DIMENSION = 64;

    private final MemoryBudget budget;
    private final long wordsInBudget;
    private final int expansionsPerTimeCheck;
    private int maxWords;
    private int words;
    private int untilTimeCheck;
    private long start;
    private boolean isTimeUp;

    RoundLimit(MemoryBudget budget, int dimension) {
        this.budget = budget;
        this.wordsInBudget = budget.maxSuccessorWords();
        this.expansionsPerTimeCheck = dimension > LARGE_DIMENSION ? 1 : EXPANSIONS_PER_TIME_CHECK;
    }

    void beginRound(int newMaxWords) {
        maxWords = newMaxWords;
        words = 0;
        untilTimeCheck = expansionsPerTimeCheck;
        start = System.nanoTime();
        isTimeUp = false;
    }

    /** @throws ChainFailure if the successors of a single state are too many for the memory budget */
    void countWords(int added) {
        words += added;
        if (words > wordsInBudget) {
            throw new ChainFailure(budget.shortage());
        }
    }

    /** An expansion counts as a word, so that a round of states without successors ends too. */
    void countExpansion() {
        words++;
        if (--untilTimeCheck == 0) {
            untilTimeCheck = expansionsPerTimeCheck;
            isTimeUp = System.nanoTime() - start > MAX_ROUND_NANOS;
        }
    }

    boolean isReached() {
        return words >= maxWords || isTimeUp;
    }
}
