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
    private static final int HEADER = -1;

    private static final int CHUNK_WORDS = 1 << 16;
    private static final long MAX_LEVEL_BYTES = 1L << 40;

    public static boolean isHeader(WordBuffer chunk) {
        return chunk.hasRemaining() && chunk.peekInt() == HEADER;
    }

    public void save(Consumer<WordBuffer> chunks) {
        LevelSizes sizes = diagram.maintenance().measureLevels();
        WordBuffer chunk = new WordBuffer();
        chunk.writeInt(HEADER);
        for (int type = 0; type < diagram.types.count(); type++) {
            chunk.writeLong(sizes.bytesOf(type));
        }
        chunks.accept(chunk);
        WordBuffer request = new WordBuffer();
        for (int type = diagram.types.count() - 1; type >= 0; type--) {
            for (int done = 0; done < sizes.nodesOf(type); done += chunk.intAt(1)) {
                request.clear();
                request.writeInt(type);
                request.writeInt(done);
                chunk.clear();
                chunk.writeInt(type);
                chunk.writeAll(diagram.maintenance().ask(LayerOperation.EXPORT, request));
                chunks.accept(chunk);
            }
        }
    }

    /** Answers a type and a node's number with a count of at least 1, and that many nodes from that one on. */
    static boolean exportNodes(Layer layer, WordBuffer request, WordBuffer forwarded, WordBuffer answer) {
        int type = request.readInt();
        int first = request.readInt();
        if (type >= layer.range().end()) {
            forwarded.writeAll(request);
            return true;
        }
        EdgeBuffer edges = new EdgeBuffer();
        int countAt = answer.append(1);
        int node = first;
        while (node < layer.nodeCount(type) && answer.size() < CHUNK_WORDS) {
            layer.read(NodeRef.of(type, node++), edges);
            edges.writeTo(answer);
        }
        answer.setInt(countAt, node - first);
        return false;
    }

    /**
     * Adds one saved chunk. The header must come directly after a collection. It moves the levels to layers where they
     * will fit, because no level may move from then until the last reference has been translated.
     */
    public void restore(WordBuffer chunk) {
        if (!isHeader(chunk)) {
            WordBuffer request = new WordBuffer();
            request.writeInt(0);
            request.writeRest(chunk);
            diagram.maintenance().ask(LayerOperation.IMPORT, request);
            return;
        }
        chunk.skip(1);
        LevelSizes sizes = diagram.maintenance().measureLevels();
        for (int type = 0; type < diagram.types.count(); type++) {
            long bytes = chunk.readLong();
            MalformedDataException.require(bytes >= 0 && bytes < MAX_LEVEL_BYTES, "a level of impossible size");
            sizes.addExpected(type, bytes);
        }
        diagram.maintenance().balance(sizes);
    }

    /** Replaces references into the diagram that was restored last with the matching references into this one. */
    public void translate(long[] refs) {
        WordBuffer request = new WordBuffer();
        request.writeInt(refs.length);
        Arrays.stream(refs).forEach(request::writeLong);
        WordBuffer answer = diagram.maintenance().ask(LayerOperation.IMPORT, request);
        Arrays.setAll(refs, index -> answer.readLong());
    }
}
