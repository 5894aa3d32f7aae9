package org.dcdd.diagram.store;

import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.diagram.layer.DiagramNode;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.LocalChain;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.layer.ZoneDiagram;
import org.dcdd.zone.Dbm;

/** The clock difference diagram that a store builds from some zones, copied out for display. */
public record DiagramDump(List<Roots> roots, List<DiagramNode> nodes) {
    /** The two roots of one key. */
    public record Roots(long strict, long overlapping) {}

    public static DiagramDump of(int dimension, Overlap overlap, List<List<Dbm>> zonesByKey) {
        LayerChain chain = new LocalChain(1);
        ZoneDiagram diagram = ZoneDiagram.open(dimension, NodeFormat.PACKED, chain);
        CddStore store = new CddStore(diagram, overlap, chain.sharing());
        for (int key = 0; key < zonesByKey.size(); key++) {
            for (Dbm zone : zonesByKey.get(key)) {
                store.batch().clear();
                store.batch().add(key, zone);
                store.discardCovered();
                store.addAll();
            }
        }
        store.collectGarbage();
        List<Roots> roots = IntStream.range(0, zonesByKey.size())
                .map(store.handles::of)
                .mapToObj(handle -> new Roots(store.handles.strictRoot(handle), store.handles.overlappingRoot(handle)))
                .toList();
        return new DiagramDump(roots, DiagramNode.allOf(diagram));
    }
}
