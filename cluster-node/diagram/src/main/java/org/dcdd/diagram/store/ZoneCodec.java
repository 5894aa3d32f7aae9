package org.dcdd.diagram.store;

import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.MinimalConstraints;

/** Reads and writes a zone in the checkpoint format: a count, then each minimal constraint's clocks and bound. */
public final class ZoneCodec {
    private static final int WORDS_PER_CONSTRAINT = 3;

    private final MinimalConstraints minimizer;
    private final Constraints constraints = new Constraints();

    private final Dbm zone;

    public ZoneCodec(int dimension) {
        minimizer = new MinimalConstraints(dimension);

        zone = Dbm.zero(dimension);
    }

    public void write(Dbm written, WordBuffer out) {
        minimizer.find(written, constraints);
        out.writeConstraints(constraints);
    }

    public static void skip(WordBuffer in) {
        in.skip(WORDS_PER_CONSTRAINT * in.readCount(WORDS_PER_CONSTRAINT));
    }

    /** Reads and validates a zone, into a DBM that the next call overwrites. */
    public Dbm read(WordBuffer in) {
        constraints.clear();
        for (int count = in.readCount(WORDS_PER_CONSTRAINT); count > 0; count--) {
            int left = in.readInt();
            int right = in.readInt();
            int bound = in.readInt();
            MalformedDataException.require(
                    left != right && Math.min(left, right) >= 0 && Math.max(left, right) < zone.dimension(),
                    "a clock that the model does not have");
            MalformedDataException.require(Math.abs((long) bound) < Bounds.INFINITY, "a bound that no zone has");
            constraints.add(left, right, bound);
        }
        MalformedDataException.require(zone.set(constraints), "an empty zone");
        return zone;
    }
}
