package org.dcdd.harness.fuzz;

/** Makes one random change. */
interface Mutator {
    /** The input itself stays as it is. */
    byte[] mutate(byte[] input);
}
