package org.dcdd.diagram.layer;

import java.util.Arrays;
import java.util.List;
import org.dcdd.diagram.memory.WordBuffer;

/** What the user of any kind of diagram asks of its layers, one request at a time: to open, collect, measure and move. */
public final class LayerMaintenance {
    private final LayerChain chain;
    private final int typeCount;
    private final WordBuffer answer = new WordBuffer();

    public LayerMaintenance(LayerChain chain, int typeCount) {
        this.chain = chain;
        this.typeCount = typeCount;
    }

    /** The answer holds until the next request. */
    public WordBuffer ask(LayerOperation operation, WordBuffer request) {
        answer.clear();
        chain.send(operation, request, answer);
        chain.await(answer);
        return answer;
    }

    /** Drops whatever the layers held. */
    public void open(NodeFormat format) {
        WordBuffer request = new WordBuffer();
        request.writeInt(typeCount);
        request.writeString(format.name());
        ask(LayerOperation.OPEN, request);
    }

    /** Replaces each root with its new reference, and returns the bytes that the layers still hold. */
    public long collect(LayerOperation collection, long[] roots) {
        WordBuffer request = new WordBuffer();
        request.writeLong(roots.length);
        Arrays.stream(roots).forEach(request::writeLong);
        long bytes = ask(collection, request).readLong();
        Arrays.setAll(roots, index -> answer.readLong());
        return bytes;
    }

    public LevelSizes survey() {
        return new LevelSizes(typeCount, ask(LayerOperation.SURVEY, new WordBuffer()));
    }

    /** Moves levels, if by the survey's figures that makes the layers use much more even shares of their budgets. */
    public void balance(LevelSizes survey) {
        survey.betterRanges(chain.terms().budgets()).ifPresent(this::moveLevels);
    }

    /** The ranges must be contiguous and hold all types, one for each layer from the top down. */
    public void moveLevels(List<TypeRange> targets) {
        WordBuffer request = new WordBuffer();
        request.writeInt(targets.size());
        for (TypeRange target : targets) {
            request.writeInt(target.first());
            request.writeInt(target.end());
        }
        do {
            request.rewind();
        } while (!ask(LayerOperation.MOVE, request).readBoolean());
    }
}
