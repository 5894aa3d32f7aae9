package org.dcdd.model;

/** An exception that learns where it happened while it passes through the code around its cause. */
public interface ExceptionWithLocation {
    /** The same exception, with one more level of where it happened. */
    RuntimeException within(String where);
}
