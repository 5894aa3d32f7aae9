package org.dcdd.diagram.mdd;

/** Thrown when a layer stays too full to continue, even after collecting garbage and moving levels. */
public final class LayerFullException extends RuntimeException {
    private final int position;

    LayerFullException(int position) {
        super(null, null, false, false);
        this.position = position;
    }

    /** Returns the layer's position in its chain, counted from the top. */
    public int position() {
        return position;
    }
}
