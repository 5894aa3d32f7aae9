package org.dcdd.diagram.mdd;

/** Neither a collection nor a move of levels gives a layer the room to go on. */
public final class LayerFullException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int position;

    LayerFullException(int position) {
        super(null, null, false, false);
        this.position = position;
    }

    /** The layer's place in its chain, from the top. */
    public int position() {
        return position;
    }
}
