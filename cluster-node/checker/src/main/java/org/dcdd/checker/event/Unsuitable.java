package org.dcdd.checker.event;

/** Levels and events cannot hold a model or a query exactly. The message is a clause that can follow "because". */
public final class Unsuitable extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Unsuitable(String because) {
        super(because, null, false, false);
    }

    static Unsuitable lacksEncodingFor(Object construct) {
        return new Unsuitable("it has no encoding for a construct of the kind "
                + construct.getClass().getSimpleName());
    }
}
