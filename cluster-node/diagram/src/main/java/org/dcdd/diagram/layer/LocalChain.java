package org.dcdd.diagram.layer;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Layers that are called directly, on the caller's thread. With one layer, this is the embedded diagram. */
public final class LocalChain implements LayerChain {
    private final Link[] links;

    private record Link(Layer layer, Map<Operation, Step> steps, Batch forwarded, Batch answerFromBelow) {}

    public LocalChain(TypeOrder types, int layers) {
        links = TypeRange.split(types.count(), layers).stream()
                .map(range ->
                        new Link(new Layer(types, range), new EnumMap<>(Operation.class), new Batch(), new Batch()))
                .toArray(Link[]::new);
        for (Link link : links) {
            for (Operation operation : Operation.values()) {
                link.steps.put(operation, link.layer.newStep(operation));
            }
        }
    }

    @Override
    public void run(Operation operation, Batch request, Batch answer) {
        run(0, operation, request, answer);
    }

    private void run(int index, Operation operation, Batch request, Batch answer) {
        Link link = links[index];
        Step step = requireNonNull(link.steps.get(operation));
        link.forwarded.clear();
        link.answerFromBelow.clear();
        step.descend(request, link.forwarded);
        if (link.forwarded.hasRemaining()) {
            run(index + 1, operation, link.forwarded, link.answerFromBelow);
        }
        step.ascend(link.answerFromBelow, answer);
    }

    @Override
    public int preferredBatchSize() {
        return 1;
    }

    @Override
    public List<LayerUsage> usage() {
        return Arrays.stream(links)
                .map(link -> new LayerUsage(null, link.layer.range(), link.layer.nodeCount(), link.layer.bytes(), 0))
                .toList();
    }

    @Override
    public void close() {}
}
