package org.dcdd.runtime.engine;

/** How good a choice an engine is for a query that it answers. */
public enum Rating {
    /** Only if the user has chosen this engine, because it may be very slow. */
    ON_REQUEST,
    /** Also as the second engine of a cross-check. */
    SUITABLE,
    /** So suitable that the user is told of it when the default engine reaches a limit. */
    RECOMMENDED
}
