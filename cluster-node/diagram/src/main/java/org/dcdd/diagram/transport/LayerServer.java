package org.dcdd.diagram.transport;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.dcdd.diagram.layer.Layer;
import org.dcdd.diagram.layer.LayerOperation;
import org.dcdd.diagram.layer.LayerStep;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * Serves one layer's requests as messages, in a pipeline. It starts on each request as it arrives, without waiting for
 * the layers below to answer earlier ones, and answers in order of arrival.
 */
public final class LayerServer {
    /** The endpoint below the bottom layer, where there is none. */
    public static final int NOBODY = -1;

    private static final List<LayerOperation> OPERATIONS = List.of(LayerOperation.values());

    private final Layer layer;
    private final int below;
    private final int senders;
    private final Outbox outbox;
    private final Deque<Task> inProgress = new ArrayDeque<>();
    private final Map<LayerOperation, Deque<LayerStep>> idleSteps = new EnumMap<>(LayerOperation.class);
    private final List<Request> rootsSoFar = new ArrayList<>();

    private record Request(int sender, int topic, WordBuffer message) {}

    /** A step that has descended but not yet ascended. Only a collection serves several requests. */
    private record Task(LayerOperation operation, LayerStep step, List<Request> requests, boolean awaitsBelow) {}

    /** @param senders the number of endpoints that send requests: all users for the top layer, and otherwise 1 */
    public LayerServer(Layer layer, int below, int senders, Outbox outbox) {
        this.layer = layer;
        this.below = below;
        this.senders = senders;
        this.outbox = outbox;
    }

    /** Returns the topic of a request and its answer, from the lane (number) of the thread that waits for it. */
    static int topicOf(LayerOperation operation, int lane) {
        return lane * OPERATIONS.size() + OPERATIONS.indexOf(operation);
    }

    private static LayerOperation operationOf(int topic) {
        return OPERATIONS.get(topic % OPERATIONS.size());
    }

    public void accept(int sender, int topic, WordBuffer message) {
        if (sender == below) {
            onAnswerFromBelow(topic, message);
        } else if (operationOf(topic) == LayerOperation.COLLECT) {
            gatherRoots(new Request(sender, topic, message));
        } else {
            start(topic, message, List.of(new Request(sender, topic, message)));
        }
        while (!inProgress.isEmpty() && !inProgress.element().awaitsBelow()) {
            finish(inProgress.remove(), new WordBuffer());
        }
    }

    private void onAnswerFromBelow(int topic, WordBuffer answer) {
        WordBuffer forwarded = new WordBuffer();
        if (inProgress.element().step().asksAgain(answer, forwarded)) {
            outbox.send(below, topic, forwarded);
        } else {
            finish(inProgress.remove(), answer);
        }
    }

    /** A user sends its roots only when it has no other request open, so the diagram is idle once all have. */
    private void gatherRoots(Request request) {
        rootsSoFar.add(request);
        if (rootsSoFar.size() == senders) {
            WordBuffer all = new WordBuffer();
            rootsSoFar.forEach(part -> all.writeAll(part.message()));
            start(request.topic(), all, List.copyOf(rootsSoFar));
            rootsSoFar.clear();
        }
    }

    private void start(int topic, WordBuffer message, List<Request> requests) {
        LayerOperation operation = operationOf(topic);
        LayerStep step = idle(operation).isEmpty()
                ? layer.newStep(operation)
                : idle(operation).pop();
        WordBuffer forwarded = new WordBuffer();
        boolean awaitsBelow = step.descend(message, forwarded);
        inProgress.add(new Task(operation, step, requests, awaitsBelow));
        if (awaitsBelow) {
            outbox.send(below, topic, forwarded);
        }
    }

    private void finish(Task task, WordBuffer answerFromBelow) {
        WordBuffer answer = new WordBuffer();
        task.step().ascend(answerFromBelow, answer);
        idle(task.operation()).push(task.step());
        for (Request request : task.requests()) {
            WordBuffer part = answer;
            if (task.requests().size() > 1) {
                int length = request.message().size();
                part = new WordBuffer();
                part.write(answer, answer.skip(length), length);
            }
            outbox.send(request.sender(), request.topic(), part);
        }
    }

    private Deque<LayerStep> idle(LayerOperation operation) {
        return idleSteps.computeIfAbsent(operation, unused -> new ArrayDeque<>());
    }
}
