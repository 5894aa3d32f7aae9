package org.dcdd.semantics.replay;

import java.util.List;
import org.dcdd.api.time.Fraction;

/** A discrete state and a value for every clock, the reference clock included. */
@SuppressWarnings("ArrayRecordComponent") // States are compared by their regions, and their arrays never change.
public record ConcreteState(int[] discrete, List<Fraction> clocks) {}
