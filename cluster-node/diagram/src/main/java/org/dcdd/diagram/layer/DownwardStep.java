package org.dcdd.diagram.layer;

import java.util.function.Supplier;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * A {@link LayerStep} that does all its work before it asks the layer below. Its answer joins the parts of all layers
 * asked, from the top down.
 */
public final class DownwardStep<T> implements LayerStep {
    /** Like {@link LayerStep#descend}, but also writes this layer's part of the answer. */
    @FunctionalInterface
    public interface Handler<T> {
        boolean handle(T target, WordBuffer request, WordBuffer forwarded, WordBuffer answer);
    }

    private final Supplier<T> target;
    private final Handler<T> handler;
    private WordBuffer part = new WordBuffer();

    public DownwardStep(Supplier<T> target, Handler<T> handler) {
        this.target = target;
        this.handler = handler;
    }

    @Override
    public boolean descend(WordBuffer request, WordBuffer forwarded) {
        return handler.handle(target.get(), request, forwarded, part);
    }

    @Override
    public void ascend(WordBuffer answerFromBelow, WordBuffer answer) {
        answer.writeAll(part);
        answer.writeAll(answerFromBelow);
        // A part can be a whole chunk of a checkpoint, so its memory is not kept.
        part = new WordBuffer();
    }
}
