package org.dcdd.diagram.store;

import java.util.function.Consumer;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/** A store that can list the zones of each key. */
interface ZoneLists {
    /** Passes the minimal constraints of each of a key's zones to the consumer, and returns the number of zones. */
    int forEachZone(int key, Consumer<Constraints> consumer);

    /** Adds a zone without testing whether it is covered. */
    void put(int key, Dbm zone);
}
