package org.dcdd.diagram.layer;

import java.util.Arrays;
import java.util.List;
import org.dcdd.diagram.memory.WordBuffer;

/** Sends the requests that every kind of diagram needs, one at a time: open, collect, measure and move levels. */
public final class LayerMaintenance {
    private final LayerChain chain;
    private final int typeCount;
    private final WordBuffer answer = new WordBuffer();

    public LayerMaintenance(LayerChain chain, int typeCount) {
        this.chain = chain;
        this.typeCount = typeCount;
    }

    /** Sends a request and waits for its answer, which is valid until the next request. */
    public WordBuffer ask(LayerOperation operation, WordBuffer request) {
        answer.clear();
        chain.send(operation, request, answer);
        chain.await(answer);
        return answer;
    }

    /** Starts an empty diagram, in place of whatever the layers held. */
    public void open(NodeFormat format) {
        WordBuffer request = new WordBuffer();
        request.writeInt(typeCount);
        request.writeString(format.name());
        ask(LayerOperation.OPEN, request);
    }

    /** One layer's part of {@link #open}. The answer is empty. */
    static boolean openLayer(Layer layer, WordBuffer request, WordBuffer forwarded, WordBuffer answer) {
        layer.open(request.readInt(), NodeFormat.valueOf(request.readString()));
        forwarded.writeAll(request);
        return !layer.isBottom();
    }

    /** Collects garbage, replaces each root with its new reference, and returns the bytes that are still held. */
    public long collect(LayerOperation collection, long[] roots) {
        WordBuffer request = new WordBuffer();
        request.writeLong(roots.length);
        Arrays.stream(roots).forEach(request::writeLong);
        long bytes = ask(collection, request).readLong();
        Arrays.setAll(roots, index -> answer.readLong());
        return bytes;
    }

    public LevelSizes measureLevels() {
        return new LevelSizes(typeCount, ask(LayerOperation.LEVEL_SIZES, new WordBuffer()));
    }

    /** Moves levels between layers if, by the given sizes, that clearly evens out their use of their budgets. */
    public void balance(LevelSizes measureLevels) {
        measureLevels.betterRanges(chain.sharing().budgets()).ifPresent(this::moveLevels);
    }

    /** Moves levels until each layer, from the top down, has its range. The ranges must partition the types. */
    public void moveLevels(List<TypeRange> targets) {
        WordBuffer request = new WordBuffer();
        request.writeList(targets, target -> {
            request.writeInt(target.first());
            request.writeInt(target.end());
        });
        do {
            request.rewind();
        } while (!ask(LayerOperation.MOVE, request).readBoolean());
    }
}
