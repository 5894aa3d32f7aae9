package org.dcdd.diagram.layer;

/** What a batch asks of the layers. The step class of each gives the batch's format. */
public enum Operation {
    INCLUDE,
    UNION,
    COLLECT,
    OPEN,
    SURVEY,
    MOVE,
    EXPORT,
    IMPORT
}
