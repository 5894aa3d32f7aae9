package org.dcdd.diagram.store;

import java.util.function.Consumer;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/** A store whose keys can each be given as a list of zones. */
interface ZoneLists {
    /** Shows the minimal constraints of each of a key's zones, and returns how many zones there are. */
    int forEachZone(int key, Consumer<Constraints> viewer);

    /** Adds a zone without asking whether it is covered. */
    void put(int key, Dbm zone);
}
