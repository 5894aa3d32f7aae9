package org.dcdd.engine.saturation.encoding;

/** Levels and events cannot hold a model or a query exactly. The message is a clause that can follow "because". */
public final class UnsuitableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UnsuitableException(String because) {
        super(because, null, false, false);
    }

    static UnsuitableException lacksEncodingFor(Object construct) {
        return new UnsuitableException("it has no encoding for a construct of the kind "
                + construct.getClass().getSimpleName());
    }
}
