package org.dcdd.runtime.engine;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.checkpoint.Attempt;
import org.dcdd.runtime.checkpoint.ResumeState;

/** Decides, for one engine and one run of a job, which queries share a search. It may keep what later searches can reuse. */
@FunctionalInterface
public interface SearchPlanner {
    /**
     * Makes a search for the first of the waiting queries, and for any others that can share it. The search takes no memory
     * until it runs. The context's assumptions may differ from those of the last call.
     */
    Search next(SearchContext context, List<Integer> waiting);

    /** Which search a query needs next, for a checkpoint. */
    default Attempt attemptOf(int query, Assumptions assumptions) {
        return Attempt.FIRST;
    }

    /**
     * Takes over the attempts of a checkpoint, and returns its search if that can go on.
     *
     * @param waiting the checkpoint's open queries that the engine takes
     * @param chunks those of the saved search
     */
    default Optional<Search> resume(
            SearchContext context, ResumeState saved, List<Integer> waiting, Iterator<WordBuffer> chunks) {
        return Optional.empty();
    }
}
