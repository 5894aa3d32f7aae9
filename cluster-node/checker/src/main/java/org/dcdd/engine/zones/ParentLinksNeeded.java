package org.dcdd.engine.zones;

/** A search without origins has met a fault, and the user must see the run to it. */
final class ParentLinksNeeded extends RuntimeException {
    private static final long serialVersionUID = 1;

    ParentLinksNeeded() {
        super(null, null, false, false);
    }
}
