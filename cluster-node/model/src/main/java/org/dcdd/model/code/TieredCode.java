package org.dcdd.model.code;

import java.util.Optional;
import java.util.function.Supplier;

/** Runs closures until they have done enough work to repay a translation to bytecode, and then runs that. */
final class TieredCode implements IntCode {
    /** The work, in evaluated nodes, that takes about as long as generating a small class and compiling it to machine code. */
    static final long USUAL_THRESHOLD = Long.getLong("dcdd.bytecodeThreshold", 2_000_000);

    /** Compiling so many further nodes takes as long again. */
    private static final int NODES_OF_A_SMALL_CLASS = 32;

    private final int nodes;
    private final Supplier<Optional<IntCode>> generator;

    // Threads read these two without a lock. Both forms of the code behave alike, and neither has mutable fields.
    private IntCode code;
    private boolean isFinal;

    private long workLeft;

    /** @param generator gives nothing if the code cannot be translated */
    TieredCode(IntCode closures, int nodes, long threshold, Supplier<Optional<IntCode>> generator) {
        this.code = closures;
        this.nodes = nodes;
        this.workLeft = threshold + threshold * nodes / NODES_OF_A_SMALL_CLASS;
        this.generator = generator;
    }

    @Override
    public int run(EvaluationContext context) {
        return isFinal || !(workLeft <= 0 || context.isSampled()) ? code.run(context) : runMeasured(context);
    }

    /** Only a sample of the runs is counted, so that threads seldom write to this object. */
    private int runMeasured(EvaluationContext context) {
        if (workLeft <= 0) {
            return translated().run(context);
        }
        int roundsBefore = context.roundsLeft();
        int result = code.run(context);
        workLeft -= (1L + roundsBefore - context.roundsLeft()) * nodes * EvaluationContext.SAMPLING_PERIOD;
        return result;
    }

    /** The fastest form of the code. It is generated at the first call. */
    synchronized IntCode translated() {
        if (!isFinal) {
            code = generator.get().orElse(code);
            isFinal = true;
        }
        return code;
    }
}
