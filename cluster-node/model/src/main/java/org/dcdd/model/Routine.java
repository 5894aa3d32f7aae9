package org.dcdd.model;

/** The body of a function. It is equal only to itself, since analyses meet it once for each call. */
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
