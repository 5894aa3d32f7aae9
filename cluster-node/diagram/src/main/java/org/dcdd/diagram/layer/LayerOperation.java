package org.dcdd.diagram.layer;

/** What a batch asks of the layers. The step class of each gives the batch's format. */
public enum LayerOperation {
    INCLUDE,
    UNION,
    /** It begins when every user of the diagram has sent its roots. */
    COLLECT,
    OPEN,
    SURVEY,
    MOVE,
    EXPORT,
    IMPORT,
    /** A collection for a user who holds all the roots. */
    COLLECT_ALONE,
    // A layer's tenant carries out the rest.
    APPLY,
    PLANT,
    WALK,
    COUNT,
    GAUGE
}
