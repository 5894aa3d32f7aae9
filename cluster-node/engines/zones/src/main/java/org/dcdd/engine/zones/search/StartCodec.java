package org.dcdd.engine.zones.search;

import java.util.List;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.ZoneCodec;
import org.dcdd.engine.zones.liveness.PathStart;
import org.dcdd.model.Range;
import org.dcdd.semantics.symbolic.StatePacker;

/** Reads and writes a {@link PathStart} in the checkpoint format: its state, its node and its zone. */
public final class StartCodec {
    private final StatePacker packer;
    private final ZoneCodec zones;
    private final int[] packed;

    public StartCodec(List<Range> layout, int dimension) {
        packer = new StatePacker(layout);
        zones = new ZoneCodec(dimension);
        packed = packer.newPacked();
    }

    public void write(PathStart start, WordBuffer out) {
        packer.pack(start.discrete(), packed);
        out.writeInts(packed);
        out.writeLong(start.node());
        zones.write(start.zone(), out);
    }

    /** @throws MalformedDataException if the words are not a start */
    public PathStart read(WordBuffer in) {
        int[] discrete = new int[packer.stateLength()];
        in.readInts(packed);
        MalformedDataException.require(packer.isValid(packed, discrete), "a value outside its range");
        packer.unpack(packed, discrete);
        return new PathStart(in.readLong(), discrete, zones.read(in).copy());
    }
}
