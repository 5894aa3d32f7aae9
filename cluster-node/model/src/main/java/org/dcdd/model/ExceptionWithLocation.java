package org.dcdd.model;

/** An exception whose message is extended, as it propagates, by the function, label or edge in which it arose. */
public interface ExceptionWithLocation {
    /** A copy whose message also names an enclosing construct, such as "in the function f". */
    RuntimeException within(String where);
}
