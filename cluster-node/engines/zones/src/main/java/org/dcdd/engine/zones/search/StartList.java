package org.dcdd.engine.zones.search;

import java.util.function.Consumer;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.engine.zones.liveness.PathStart;
import org.dcdd.semantics.symbolic.StatePacker;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.ZonePacker;

/** The starts of one {@link LivenessShard}, packed and in order of arrival. A start is named by its position. */
final class StartList {
    private final WordBuffer records = new WordBuffer();
    private final WordBuffer record = new WordBuffer();
    private final StatePacker statePacker;
    private final ZonePacker zonePacker;
    private final int[] packedState;
    private final int[] packedZone;
    private int firstUnexpanded;

    StartList(StatePacker statePacker, int dimension) {
        this.statePacker = statePacker;
        this.zonePacker = new ZonePacker(dimension);
        this.packedState = statePacker.newPacked();
        this.packedZone = zonePacker.newBuffer();
    }

    void add(long node, int[] discrete, Dbm zone) {
        statePacker.pack(discrete, packedState);
        zonePacker.pack(zone, packedZone);
        records.writeLong(node);
        records.writeInts(packedState);
        records.writeInts(packedZone, ZonePacker.length(packedZone[0]));
    }

    boolean hasUnexpanded() {
        return firstUnexpanded < records.size();
    }

    /** Returns the position of the first start that has not been taken. */
    int take() {
        int position = firstUnexpanded;
        firstUnexpanded = after(position);
        return position;
    }

    /** Unpacks a start's state and zone, and returns its node. */
    long read(int position, int[] discrete, Dbm zone) {
        record.clear();
        record.write(records, position, after(position) - position);
        long node = record.readLong();
        record.readInts(packedState);
        record.readInts(packedZone, ZonePacker.length(record.peekInt()));
        statePacker.unpack(packedState, discrete);
        zonePacker.unpack(packedZone, 0, zone);
        return node;
    }

    /** Visits all starts, taken or not, in the given buffers. */
    void forEach(int[] discrete, Dbm zone, Consumer<PathStart> visitor) {
        for (int position = 0; position < records.size(); position = after(position)) {
            visitor.accept(new PathStart(read(position, discrete, zone), discrete, zone));
        }
    }

    private int after(int position) {
        int zoneAt = position + Long.BYTES / Integer.BYTES + packedState.length;
        return zoneAt + ZonePacker.length(records.intAt(zoneAt));
    }

    int words() {
        return records.size();
    }

    void clear() {
        records.clear();
        firstUnexpanded = 0;
    }
}
