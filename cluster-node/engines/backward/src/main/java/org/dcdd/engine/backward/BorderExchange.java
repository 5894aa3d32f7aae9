package org.dcdd.engine.backward;

/** How a capsule comes by the new zones of its neighbours. */
enum BorderExchange {
    /** They are sent as soon as they are found. */
    PUSH,

    /** They are sent when they are asked for, or together with a request. */
    POLL
}
