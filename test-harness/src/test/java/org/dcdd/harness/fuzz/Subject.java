package org.dcdd.harness.fuzz;

import java.util.List;
import java.util.Random;

/** Something that reads files, and can be fuzzed. */
interface Subject {
    /** Sound files, all of which load. */
    List<byte[]> seeds();

    /** Tells whether the input loaded, or else was refused as it should be. Whatever this throws is a finding. */
    boolean read(byte[] input);

    /** By default one that knows nothing of the format. */
    default Mutator mutator(Random random) {
        return new ByteMutator(random, seeds());
    }
}
