package org.dcdd.job;

import org.dcdd.engine.backward.BackwardEngine;
import org.dcdd.engine.random.RandomEngine;
import org.dcdd.engine.saturation.SaturationEngine;
import org.dcdd.engine.zones.LocalTimeEngine;
import org.dcdd.engine.zones.ZoneEngine;
import org.dcdd.runtime.engine.EngineRegistry;

/** Lists the engines. This is the only class outside an engine's module that names the engine. */
public final class Engines {
    /** The first engine leads the portfolio. A cross-check tries them in this order. */
    public static final EngineRegistry REGISTRY = new EngineRegistry(
            new ZoneEngine(),
            new BackwardEngine(),
            SaturationEngine.TICKS,
            SaturationEngine.REGIONS,
            new RandomEngine(),
            new LocalTimeEngine());

    private Engines() {}
}
