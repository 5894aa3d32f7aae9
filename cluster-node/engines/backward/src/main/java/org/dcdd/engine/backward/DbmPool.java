package org.dcdd.engine.backward;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Dbm;

/** Creates {@link ZoneEntry} objects, lets entries with equal zones share one matrix, and counts their memory. */
final class DbmPool {
    /** The estimated size of any small object: one cache line. */
    static final int OBJECT_BYTES = 64;

    private static final int MIN_MATRICES_BETWEEN_SWEEPS = 1024;

    private final FixpointOptions options;
    private final Dbm scratch;

    /** This map keeps each key's hash, which takes long to compute. */
    private final Map<Dbm, Dbm> matrices = new HashMap<>();

    private long sweepThreshold = MIN_MATRICES_BETWEEN_SWEEPS;

    /** The number of entries in federations and logs. Code that removes an entry must decrement it. */
    long entryCount;

    DbmPool(FixpointOptions options) {
        this.options = options;
        scratch = Dbm.zero(options.dimension());
    }

    /** Copies the zone unless the pool has an equal one, so the caller may reuse it. */
    ZoneEntry newEntry(StateFederation federation, Dbm zone, int depth) {
        Dbm matrix = matrices.get(zone);
        if (matrix == null) {
            matrix = zone.copy();
            matrices.put(matrix, matrix);
        }
        entryCount++;
        return new ZoneEntry(federation, matrix, depth, options.rankOf(zone, depth));
    }

    ZoneEntry readEntry(StateFederation federation, WordBuffer in) {
        int depth = in.readInt();
        in.readZone(scratch);
        return newEntry(federation, scratch, depth);
    }

    /** Writes the entries and the log of a state that moves to another solver. */
    static void writeFederation(StateFederation federation, WordBuffer out) {
        for (List<ZoneEntry> list :
                List.of(federation.entries().toList(), federation.log().toList())) {
            out.writeInt(list.size());
            for (int at = list.size() - 1; at >= 0; at--) {
                list.get(at).writeTo(out);
                out.writeBoolean(list.get(at).pending);
            }
        }
    }

    void readFederation(StateFederation federation, WordBuffer in) {
        federation.first = null;
        for (Consumer<ZoneEntry> list : List.<Consumer<ZoneEntry>>of(federation::add, federation::log)) {
            for (int count = in.readInt(); count > 0; count--) {
                ZoneEntry entry = readEntry(federation, in);
                entry.pending = in.readBoolean();
                list.accept(entry);
            }
        }
    }

    /** Waiting for the pool to grow by half keeps the cost of sweeps proportional to the work between them. */
    boolean needsSweep() {
        return matrices.size() > sweepThreshold;
    }

    /** Drops the matrices that none of the federations uses, and recounts the entries. */
    void sweep(Stream<StateFederation> federations) {
        Set<Dbm> used = Collections.newSetFromMap(new IdentityHashMap<>(matrices.size()));
        entryCount = 0;
        federations
                .flatMap(federation -> Stream.concat(federation.entries(), federation.log()))
                .forEach(entry -> {
                    used.add(entry.zone);
                    entryCount++;
                });
        matrices.values().retainAll(used);
        sweepThreshold =
                matrices.size() + Math.max(Math.max(matrices.size() / 2, entryCount / 16), MIN_MATRICES_BETWEEN_SWEEPS);
    }

    long bytes() {
        return OBJECT_BYTES * entryCount
                + matrices.size() * (2L * OBJECT_BYTES + (long) Integer.BYTES * scratch.cellCount());
    }
}
