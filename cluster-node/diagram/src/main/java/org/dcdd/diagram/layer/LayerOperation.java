package org.dcdd.diagram.layer;

/** The kinds of request that layers serve. The step or handler of each kind documents its message format. */
public enum LayerOperation {
    INCLUDE,
    UNION,
    /** A garbage collection that starts when every user of the diagram has sent its roots. */
    COLLECT,
    OPEN,
    LEVEL_SIZES,
    MOVE,
    EXPORT,
    IMPORT,
    /** A garbage collection for a user that holds all the roots. */
    COLLECT_ALONE,
    // The layer's extension carries out the remaining operations.
    APPLY,
    MAKE_NODES,
    WALK,
    COUNT,
    MEMORY_CHECK
}
