package org.dcdd.model;

/** The body of a function. Routines are compared by identity, so that analyses can cheaply visit each only once. */
public final class Routine {
    private final String name;
    private final Statement body;

    public Routine(String name, Statement body) {
        this.name = name;
        this.body = body;
    }

    public String name() {
        return name;
    }

    public Statement body() {
        return body;
    }
}
