package org.dcdd.engine.backward;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.agrona.collections.Object2ObjectHashMap;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Dbm;

/** Makes pieces, gives those that have the same zone one matrix, and knows what they all take. */
final class DbmPool {
    /** Each object takes a cache line. */
    static final int OBJECT_BYTES = 64;

    private static final int LEAST_MATRICES_BETWEEN_SWEEPS = 1024;

    private final FixpointOptions rules;
    private final Dbm scratch;
    private Map<Dbm, Dbm> matrices = new Object2ObjectHashMap<>();
    private long matricesAllowed = LEAST_MATRICES_BETWEEN_SWEEPS;

    /** How many lie in regions and logs. Whoever removes one from there counts it off. */
    long pieces;

    DbmPool(FixpointOptions rules) {
        this.rules = rules;
        scratch = Dbm.zero(rules.dimension());
    }

    /** The zone is copied if need be. */
    ZoneEntry newPiece(StateFederation region, Dbm zone, int depth) {
        Dbm matrix = matrices.get(zone);
        if (matrix == null) {
            matrix = zone.copy();
            matrices.put(matrix, matrix);
        }
        pieces++;
        return new ZoneEntry(region, matrix, depth, rules.rankOf(zone, depth));
    }

    ZoneEntry readPiece(StateFederation region, WordBuffer in) {
        int depth = in.readInt();
        in.readZone(scratch);
        return newPiece(region, scratch, depth);
    }

    /** For a state that changes its owner. */
    static void writeRegion(StateFederation region, WordBuffer out) {
        for (List<ZoneEntry> list :
                List.of(region.pieces().toList(), region.log().toList())) {
            out.writeInt(list.size());
            for (int at = list.size() - 1; at >= 0; at--) {
                list.get(at).writeTo(out);
                out.writeBoolean(list.get(at).pending);
            }
        }
    }

    void readRegion(StateFederation region, WordBuffer in) {
        region.first = null;
        for (Consumer<ZoneEntry> list : List.<Consumer<ZoneEntry>>of(region::add, region::log)) {
            for (int count = in.readInt(); count > 0; count--) {
                ZoneEntry piece = readPiece(region, in);
                piece.pending = in.readBoolean();
                list.accept(piece);
            }
        }
    }

    /** Waiting for the matrices to grow by half keeps the cost of sweeping proportional to the work between. */
    boolean wantsSweeping() {
        return matrices.size() > matricesAllowed;
    }

    /** Forgets the matrices that none of these regions has, and counts the pieces anew. */
    void sweep(Stream<StateFederation> regions) {
        matrices = new Object2ObjectHashMap<>();
        pieces = 0;
        regions.flatMap(region -> Stream.concat(region.pieces(), region.log())).forEach(piece -> {
            matrices.putIfAbsent(piece.zone, piece.zone);
            pieces++;
        });
        matricesAllowed =
                matrices.size() + Math.max(Math.max(matrices.size() / 2, pieces / 16), LEAST_MATRICES_BETWEEN_SWEEPS);
    }

    long bytes() {
        return OBJECT_BYTES * pieces
                + matrices.size() * (2L * OBJECT_BYTES + (long) Integer.BYTES * scratch.cellCount());
    }
}
