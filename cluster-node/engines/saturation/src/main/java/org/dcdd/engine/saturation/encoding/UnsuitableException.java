package org.dcdd.engine.saturation.encoding;

/** Thrown when a model or a query has no exact encoding. The message is a clause that can follow "because". */
public final class UnsuitableException extends RuntimeException {
    public UnsuitableException(String because) {
        super(because, null, false, false);
    }

    static UnsuitableException lacksEncodingFor(Object construct) {
        return new UnsuitableException("it has no encoding for a construct of the kind "
                + construct.getClass().getSimpleName());
    }
}
