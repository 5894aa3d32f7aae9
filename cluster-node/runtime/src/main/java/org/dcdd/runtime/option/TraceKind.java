package org.dcdd.runtime.option;

/** Which witness or counterexample to give. Only reachability has a shortest and a fastest. */
public enum TraceKind {
    NONE,
    SOME,
    SHORTEST,
    FASTEST
}
