package org.dcdd.model.code;

import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Statement;

/** One compiled edge of one process. A fault in any of its labels names the edge. */
public final class CompiledEdge {
    public static final int NO_CHANNEL = -1;

    private final int number;
    private final int process;
    private final Automaton automaton;
    private final Automaton.Edge declared;
    private final GuardCode guard;
    private final IntCode channel;
    private final IntCode update;

    private final boolean unguarded;
    private final boolean changesNothing;

    /** The code of a label does not reset the count of loop rounds. This class does, which saves a call. */
    CompiledEdge(int number, int process, Automaton automaton, Automaton.Edge declared, Compiler compiler) {
        this.number = number;
        this.process = process;
        this.automaton = automaton;
        this.declared = declared;
        this.guard = compiler.convex(declared.guard());
        this.channel = declared.sync() instanceof Automaton.Sync.OnChannel sync
                ? compiler.expressions.address(sync.channel())
                : context -> NO_CHANNEL;
        this.update = compiler.expressions.compileTiered(declared.update());
        this.unguarded = declared.guard().equals(Condition.always());
        this.changesNothing = declared.update() instanceof Statement.Block block
                && block.statements().isEmpty();
    }

    /** The index of this edge among the edges of all processes. */
    public int number() {
        return number;
    }

    public int process() {
        return process;
    }

    public Automaton.Edge declared() {
        return declared;
    }

    public Automaton automaton() {
        return automaton;
    }

    public Automaton.Location source() {
        return automaton.locations().get(declared.source());
    }

    public Automaton.Location target() {
        return automaton.locations().get(declared.target());
    }

    public boolean guard(EvaluationContext context, ClockSink sink) {
        try {
            context.startCounting();
            return unguarded || guard.run(context, sink);
        } catch (ModelFault | IntegerOverflow fault) {
            throw fault.within("in the guard of " + this);
        }
    }

    /** The number of the channel, or {@link #NO_CHANNEL}. Call this only if the guard holds. */
    public int channel(EvaluationContext context) {
        try {
            context.startCounting();
            return channel.run(context);
        } catch (ModelFault | IntegerOverflow fault) {
            throw fault.within("in the synchronisation of " + this);
        }
    }

    /** Runs the update on the context's state. The locations are not changed. */
    public void update(EvaluationContext context) {
        try {
            if (!changesNothing) {
                context.startCounting();
                update.run(context);
            }
        } catch (ModelFault | IntegerOverflow fault) {
            throw fault.within("in the update of " + this);
        }
    }

    @Override
    public String toString() {
        String selection = declared.selection().isEmpty() ? "" : " with " + declared.selection();
        return "the edge " + automaton.name() + "." + source().name() + " -> " + target().name() + selection + " at "
                + declared.position();
    }
}
