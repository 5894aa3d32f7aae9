package org.dcdd.diagram.layer;

import java.util.Arrays;
import java.util.function.Consumer;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * Saves a diagram as chunks for a checkpoint, and adds such chunks to another diagram. Chunks depend neither on the
 * node format nor on the layers. The first is a header with the levels' sizes; the levels follow from the bottom up.
 */
public record DiagramSnapshot(ZoneDiagram diagram) {
    /** The first word of the header. Every other chunk begins with its type. */
    private static final int OUTLINE = -1;

    private static final long MAX_LEVEL_BYTES = 1L << 40;

    public static boolean isOutline(WordBuffer part) {
        return part.hasRemaining() && part.peekInt() == OUTLINE;
    }

    private int typeCount() {
        return new TypeOrder(diagram.dimension()).count();
    }

    public void save(Consumer<WordBuffer> parts) {
        LevelSizes survey = diagram.upkeep().survey();
        WordBuffer part = new WordBuffer();
        part.writeInt(OUTLINE);
        for (int type = 0; type < typeCount(); type++) {
            part.writeLong(survey.bytesOf(type));
        }
        parts.accept(part);
        WordBuffer request = new WordBuffer();
        for (int type = typeCount() - 1; type >= 0; type--) {
            for (int done = 0; done < survey.nodesOf(type); done += part.intAt(1)) {
                request.clear();
                request.writeInt(type);
                request.writeInt(done);
                part.clear();
                part.writeInt(type);
                part.writeAll(diagram.upkeep().ask(LayerOperation.EXPORT, request));
                parts.accept(part);
            }
        }
    }

    /**
     * Adds one saved chunk. The header must come directly after a collection. It moves the levels to layers where they
     * will fit, because no level may move from then until the last reference has been translated.
     */
    public void restore(WordBuffer part) {
        if (!isOutline(part)) {
            WordBuffer request = new WordBuffer();
            request.writeInt(0);
            request.writeRest(part);
            diagram.upkeep().ask(LayerOperation.IMPORT, request);
            return;
        }
        part.skip(1);
        LevelSizes survey = diagram.upkeep().survey();
        for (int type = 0; type < typeCount(); type++) {
            long bytes = part.readLong();
            MalformedDataException.require(bytes >= 0 && bytes < MAX_LEVEL_BYTES, "a level of impossible size");
            survey.expect(type, bytes);
        }
        diagram.upkeep().balance(survey);
    }

    /** Replaces references into the diagram that was restored last with the matching references into this one. */
    public void translate(long[] refs) {
        WordBuffer request = new WordBuffer();
        request.writeInt(refs.length);
        Arrays.stream(refs).forEach(request::writeLong);
        WordBuffer answer = diagram.upkeep().ask(LayerOperation.IMPORT, request);
        Arrays.setAll(refs, index -> answer.readLong());
    }
}
