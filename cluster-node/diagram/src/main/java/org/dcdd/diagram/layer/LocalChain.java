package org.dcdd.diagram.layer;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * A {@link LayerChain} whose layers are called directly, on the caller's thread. An embedded run uses one with one
 * layer.
 */
public final class LocalChain implements LayerChain {
    private final List<Layer> layers;
    private final ChainSharing sharing;
    private final Link[] links;

    private record Link(
            Layer layer, Map<LayerOperation, LayerStep> steps, WordBuffer forwarded, WordBuffer answerFromBelow) {}

    public LocalChain(int layers) {
        this(Collections.nCopies(layers, 1L), layer -> {});
    }

    /** Creates one layer for each budget, and passes each to a function that configures it. */
    public LocalChain(List<Long> budgets, Consumer<Layer> configurer) {
        this(
                IntStream.range(0, budgets.size())
                        .mapToObj(position -> new Layer(position, budgets.size()))
                        .toList(),
                new ChainSharing(1, true, budgets));
        layers.forEach(configurer);
    }

    /** Creates a single layer with a memory check; see {@link Layer#withMemoryCheck}. */
    public LocalChain(LongConsumer memoryCheck) {
        this(List.of(new Layer(0, 1).withMemoryCheck(memoryCheck)), new ChainSharing(1, true, List.of(1L)));
    }

    private LocalChain(List<Layer> layers, ChainSharing sharing) {
        this.layers = layers;
        this.sharing = sharing;
        this.links = layers.stream()
                .map(layer -> new Link(layer, new EnumMap<>(LayerOperation.class), new WordBuffer(), new WordBuffer()))
                .toArray(Link[]::new);
    }

    @Override
    public ChainSharing sharing() {
        return sharing;
    }

    @Override
    public void send(LayerOperation operation, WordBuffer request, WordBuffer answers) {
        run(0, operation, request, answers);
    }

    private void run(int index, LayerOperation operation, WordBuffer request, WordBuffer answer) {
        Link link = links[index];
        LayerStep step = link.steps.get(operation);
        if (step == null) {
            step = link.layer.newStep(operation);
            link.steps.put(operation, step);
        }
        link.forwarded.clear();
        link.answerFromBelow.clear();
        boolean asks = step.descend(request, link.forwarded);
        while (asks) {
            link.answerFromBelow.clear();
            run(index + 1, operation, link.forwarded, link.answerFromBelow);
            link.forwarded.clear();
            asks = step.asksAgain(link.answerFromBelow, link.forwarded);
        }
        step.ascend(link.answerFromBelow, answer);
    }

    @Override
    public void await(WordBuffer answers) {}

    @Override
    public long localBytes() {
        long bytes = 0;
        for (Link link : links) {
            bytes += link.layer.bytes();
        }
        return bytes;
    }

    @Override
    public void collectOn(ParallelLoop threads) {
        layers.forEach(layer -> layer.threads = threads);
    }

    @Override
    public LayerChain branch() {
        return new LocalChain(layers, sharing);
    }
}
