package org.dcdd.diagram.layer;

import static org.dcdd.diagram.memory.MalformedDataException.require;

import org.dcdd.diagram.memory.IntArena;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.PairTable;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * Adds the nodes of a saved diagram, and translates references into that diagram. Levels must arrive from the bottom
 * up. Each layer remembers the new numbers of its own nodes only, so no member needs a table of all nodes.
 *
 * <pre>
 * request: a count, and that many references of the other diagram
 *          optionally a type, a count, and that many further nodes of that type
 * answer:  what each of the references has become
 * </pre>
 */
final class ImportStep implements LayerStep {
    private final Layer layer;
    private final EdgeBuffer edges = new EdgeBuffer();
    private final WordBuffer refs = new WordBuffer();
    private final WordBuffer nodes = new WordBuffer();
    private final PairTable refsBelow = new PairTable();
    private int type;

    ImportStep(Layer layer) {
        this.layer = layer;
    }

    @Override
    public boolean descend(WordBuffer request, WordBuffer forwarded) {
        refs.clear();
        nodes.clear();
        refsBelow.clear();
        for (int count = request.readInt(); count > 0; count--) {
            refs.writeLong(noteIfBelow(request.readLong()));
        }
        if (request.hasRemaining() && request.peekInt() < layer.range().end()) {
            keepNodes(request);
        }
        forwarded.writeInt(refsBelow.size());
        for (int index = 0; index < refsBelow.size(); index++) {
            forwarded.writeLong(refsBelow.first(index));
        }
        forwarded.writeRest(request);
        require(forwarded.size() == 1 || !layer.isBottom(), "a type that the diagram does not have");
        return forwarded.size() > 1;
    }

    private void keepNodes(WordBuffer request) {
        type = request.readInt();
        require(type >= layer.range().first(), "a type that the diagram does not have");
        for (int count = request.readInt(); count > 0; count--) {
            edges.readFrom(request);
            require(edges.size() > 0 && !edges.isRedundant(), "a node that tests nothing");
            for (int edge = 0; edge < edges.size(); edge++) {
                long child = noteIfBelow(edges.child(edge));
                require(child != NodeRef.FALSE && NodeRef.type(child) > type, "an edge that does not lead down");
                require(
                        TypeOrder.LOWEST <= edges.low(edge)
                                && edges.low(edge) < edges.high(edge)
                                && edges.high(edge) <= TypeOrder.HIGHEST
                                && (edge == 0 || edges.compare(edge - 1, edges.low(edge), edges.high(edge)) < 0),
                        "intervals that are out of order");
            }
            edges.writeTo(nodes);
        }
    }

    private long noteIfBelow(long ref) {
        if (!layer.owns(ref) && !NodeRef.isTerminal(ref)) {
            refsBelow.intern(ref, 0);
        }
        return ref;
    }

    @Override
    public void ascend(WordBuffer answerFromBelow, WordBuffer answer) {
        while (nodes.hasRemaining()) {
            edges.readFrom(nodes);
            for (int edge = 0; edge < edges.size(); edge++) {
                edges.setChild(edge, translated(edges.child(edge), answerFromBelow));
            }
            IntArena numbers = layer.imported.computeIfAbsent(type, unused -> new IntArena());
            numbers.set(numbers.allocate(1), NodeRef.index(layer.makeNode(type, edges)));
        }
        while (refs.hasRemaining()) {
            answer.writeLong(translated(refs.readLong(), answerFromBelow));
        }
    }

    private long translated(long ref, WordBuffer answerFromBelow) {
        if (ref == NodeRef.TRUE || ref == NodeRef.FALSE) {
            return ref;
        }
        if (!layer.owns(ref) && !NodeRef.isTerminal(ref)) {
            return answerFromBelow.longAt(2 * refsBelow.intern(ref, 0));
        }
        IntArena numbers = layer.imported.get(NodeRef.type(ref));
        if (numbers == null || Integer.toUnsignedLong(NodeRef.index(ref)) >= numbers.size()) {
            throw new MalformedDataException("a reference to a node that is not there");
        }
        return NodeRef.of(NodeRef.type(ref), numbers.get(NodeRef.index(ref)));
    }
}
