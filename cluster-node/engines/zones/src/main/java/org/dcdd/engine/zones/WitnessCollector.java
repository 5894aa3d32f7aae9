package org.dcdd.engine.zones;

import java.util.function.Supplier;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.semantics.replay.NoTraceException;
import org.dcdd.semantics.replay.Trace;

/**
 * Turns the witnesses that a search finds into an answer. Under an exact abstraction the first witness answers the
 * query. Under an over-approximation only one that replays does, so several are tried.
 */
final class WitnessCollector {
    private static final int MAX_SPURIOUS = 64;

    private final Exploration exploration;
    private final boolean satisfiedIfFound;
    private Answer answer;

    private boolean needsBisimulation;
    private int spurious;

    WitnessCollector(Exploration exploration, boolean satisfiedIfFound) {
        this.exploration = exploration;
        this.satisfiedIfFound = satisfiedIfFound;
        this.answer = Answer.exact(!satisfiedIfFound);
    }

    /**
     * Returns whether the search can stop. The trace is built only if it is needed.
     *
     * @param reliesOnDeadlock whether the witness depends on steps being disabled
     */
    boolean offer(boolean reliesOnDeadlock, Supplier<Trace> trace) {
        boolean mayBeSpuriousDeadlock = reliesOnDeadlock && exploration.abstraction.mayAddDeadlocks();
        try {
            if (mayBeSpuriousDeadlock || !exploration.isExact()) {
                Trace replayed = trace.get();
                answer = Answer.exact(satisfiedIfFound).with(exploration.context.wantsTraces() ? replayed : null);
            } else {
                answer = exploration.context.wantsTraces() ? tracedWithinLimits(trace) : Answer.exact(satisfiedIfFound);
            }

            return true;
        } catch (NoTraceException none) {
            answer = exploration.unconfirmed(satisfiedIfFound ? "a witness" : "a counterexample", none);
            needsBisimulation = mayBeSpuriousDeadlock;
            return mayBeSpuriousDeadlock || exploration.isExact() || ++spurious == MAX_SPURIOUS;
        }
    }

    /**
     * A limit drops only the trace, which the verdict does not need. A stopped job ends at its next progress report.
     */
    private Answer tracedWithinLimits(Supplier<Trace> trace) {
        Answer verdict = Answer.exact(satisfiedIfFound);
        try {
            return verdict.with(trace.get());
        } catch (StopException stop) {
            return verdict.remarking(Answer.NO_TRACE_YET + ": " + stop.getMessage());
        }
    }

    /** While the search goes on, all witnesses offered so far were spurious. */
    void save(WordBuffer out) {
        out.writeInt(spurious);
        out.writeString(answer.reason());
    }

    void restore(WordBuffer in) {
        spurious = in.readInt();
        String reason = in.readString();
        if (spurious != 0) {
            answer = Answer.of(Verdict.UNKNOWN, reason);
        }
    }

    /** Whether the search has stopped at a deadlock that seems to exist only in the abstraction. */
    boolean needsBisimulation() {
        return needsBisimulation;
    }

    /** Valid once the search has ended. */
    Answer answer() {
        return answer;
    }
}
