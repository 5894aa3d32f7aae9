package org.dcdd.engine.zones.liveness;

import org.dcdd.zone.Dbm;

/**
 * A node of the forward search, from which maximal paths are searched for. For a property without a premise, any node
 * stands for all initial states.
 */
@SuppressWarnings("ArrayRecordComponent") // Starts are never compared.
public record PathStart(long node, int[] discrete, Dbm zone) {}
