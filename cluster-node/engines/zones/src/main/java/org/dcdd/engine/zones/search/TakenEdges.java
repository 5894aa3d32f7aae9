package org.dcdd.engine.zones.search;

import java.util.List;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.CompiledNetwork;

/** Records the edges that one shard has taken, and reports each once. */
final class TakenEdges {
    private final boolean[] taken;
    private final WordBuffer unreported = new WordBuffer();

    TakenEdges(CompiledNetwork compiled) {
        taken = new boolean[compiled.edgeCount()];
    }

    void record(List<CompiledEdge> edges) {
        for (int at = 0; at < edges.size(); at++) {
            int number = edges.get(at).number();
            if (!taken[number]) {
                taken[number] = true;
                unreported.writeInt(number);
            }
        }
    }

    void addTo(RoundResult result) {
        result.takenEdges.writeAll(unreported);
        unreported.clear();
    }
}
