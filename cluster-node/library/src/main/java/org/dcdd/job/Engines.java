package org.dcdd.job;

import org.dcdd.engine.backward.BackwardEngine;
import org.dcdd.engine.saturation.SaturationEngine;
import org.dcdd.engine.zones.ZoneEngine;
import org.dcdd.runtime.engine.EngineRegistry;

/** The one list of engines. Nothing else outside an engine's own module names it. */
public final class Engines {
    /** The first is the default. A cross-check asks them in this order. */
    public static final EngineRegistry REGISTRY = new EngineRegistry(
            new ZoneEngine(), new BackwardEngine(), SaturationEngine.TICKS, SaturationEngine.REGIONS);

    private Engines() {}
}
