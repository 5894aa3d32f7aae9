package org.dcdd.diagram.layer;

import org.dcdd.diagram.memory.ByteCursor;

/**
 * The byte encoding of a node: the three representations of Thomsen and Kristensen. Each starts with a count, so no
 * node's encoding is a prefix of another's.
 */
public enum NodeFormat {
    /** Stores a child and an upper end for every interval, at full width, even where the child is false. */
    PLAIN {
        @Override
        void write(int type, EdgeBuffer edges, ByteCursor out) {
            int last = edges.size() - 1;
            boolean endsInFalse = edges.high(last) != TypeOrder.HIGHEST;
            int intervals = edges.size() + (endsInFalse ? 1 : 0);
            for (int edge = 0; edge <= last; edge++) {
                intervals += edges.followsGap(edge) ? 1 : 0;
            }
            out.writeInt(intervals);
            for (int edge = 0; edge <= last; edge++) {
                // Between overlapping edges, the false interval ends before it begins.
                if (edges.followsGap(edge)) {
                    writeInterval(NodeRef.FALSE, edges.low(edge), out);
                }
                writeInterval(edges.child(edge), edges.high(edge), out);
            }
            if (endsInFalse) {
                writeInterval(NodeRef.FALSE, TypeOrder.HIGHEST, out);
            }
        }

        private void writeInterval(long child, int high, ByteCursor out) {
            out.writeInt(NodeRef.type(child));
            out.writeInt(NodeRef.index(child));
            out.writeInt(high);
        }

        @Override
        void read(int type, ByteCursor in, EdgeBuffer edges) {
            int low = TypeOrder.LOWEST;
            for (int count = in.readInt(); count > 0; count--) {
                long child = NodeRef.of(in.readInt(), in.readInt());
                int high = in.readInt();
                if (child != NodeRef.FALSE) {
                    edges.add(low, high, child);
                }
                low = high;
            }
        }
    },

    /** Omits false children. An edge stores its lower end only after a gap, which a spare bit flags. */
    SPARSE {
        @Override
        void write(int type, EdgeBuffer edges, ByteCursor out) {
            out.writeInt(edges.size());
            for (int edge = 0; edge < edges.size(); edge++) {
                out.writeInt((NodeRef.type(edges.child(edge)) << 1) | (edges.followsGap(edge) ? 1 : 0));
                out.writeInt(NodeRef.index(edges.child(edge)));
                if (edges.followsGap(edge)) {
                    out.writeInt(edges.low(edge));
                }
                out.writeInt(edges.high(edge));
            }
        }

        @Override
        void read(int type, ByteCursor in, EdgeBuffer edges) {
            int high = TypeOrder.LOWEST;
            for (int count = in.readInt(); count > 0; count--) {
                int head = in.readInt();
                long child = NodeRef.of(head >>> 1, in.readInt());
                int low = (head & 1) == 1 ? in.readInt() : high;
                high = in.readInt();
                edges.add(low, high, child);
            }
        }
    },

    /** Like {@link #SPARSE}, but with varints, and a child's type is stored relative to its parent's. */
    PACKED {
        @Override
        void write(int type, EdgeBuffer edges, ByteCursor out) {
            out.writeVarint(edges.size());
            for (int edge = 0; edge < edges.size(); edge++) {
                long child = edges.child(edge);
                int distance = child == NodeRef.TRUE ? 0 : NodeRef.type(child) - type;
                out.writeVarint((distance << 1) | (edges.followsGap(edge) ? 1 : 0));
                if (distance != 0) {
                    out.writeVarint(NodeRef.index(child));
                }
                if (edges.followsGap(edge)) {
                    out.writeSignedVarint(edges.low(edge));
                }
                out.writeSignedVarint(edges.high(edge));
            }
        }

        @Override
        void read(int type, ByteCursor in, EdgeBuffer edges) {
            int high = TypeOrder.LOWEST;
            for (int count = in.readVarint(); count > 0; count--) {
                int head = in.readVarint();
                long child = head >>> 1 == 0 ? NodeRef.TRUE : NodeRef.of(type + (head >>> 1), in.readVarint());
                int low = (head & 1) == 1 ? in.readSignedVarint() : high;
                high = in.readSignedVarint();
                edges.add(low, high, child);
            }
        }
    };

    /** Returns the most ints that any format writes for a node. */
    static long maxWords(EdgeBuffer edges) {
        return 4 + 6L * edges.size();
    }

    abstract void write(int type, EdgeBuffer edges, ByteCursor out);

    abstract void read(int type, ByteCursor in, EdgeBuffer edges);
}
