package org.dcdd.diagram.relay;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.dcdd.diagram.layer.Layer;
import org.dcdd.diagram.layer.Operation;
import org.dcdd.diagram.layer.Step;
import org.dcdd.diagram.memory.Batch;

/**
 * One layer in a pipeline. It starts on each request as it arrives, without waiting for the layers below to answer
 * earlier ones, and answers in the order of arrival.
 */
public final class Stage {
    /** The station below the bottom layer. */
    public static final int NOBODY = -1;

    private final Layer layer;
    private final int below;
    private final int senders;
    private final Outbox outbox;
    private final Deque<Task> underWay = new ArrayDeque<>();
    private final Map<Operation, Deque<Step>> idleSteps = new EnumMap<>(Operation.class);
    private final List<Request> rootsSoFar = new ArrayList<>();

    private record Request(int sender, int topic, Batch batch) {}

    /** A step that has descended. Only a collection serves several requests. */
    private record Task(Operation operation, Step step, List<Request> requests, boolean awaitsBelow) {}

    /** @param senders how many stations send requests: all users of the diagram at the top, and otherwise one */
    public Stage(Layer layer, int below, int senders, Outbox outbox) {
        this.layer = layer;
        this.below = below;
        this.senders = senders;
        this.outbox = outbox;
    }

    public void accept(int sender, int topic, Batch letter) {
        if (sender == below) {
            hearFromBelow(topic, letter);
        } else if (Topics.operation(topic) == Operation.COLLECT) {
            gatherRoots(new Request(sender, topic, letter));
        } else {
            start(topic, letter, List.of(new Request(sender, topic, letter)));
        }
        while (!underWay.isEmpty() && !underWay.element().awaitsBelow()) {
            finish(underWay.remove(), new Batch());
        }
    }

    private void hearFromBelow(int topic, Batch answer) {
        Batch forwarded = new Batch();
        if (underWay.element().step().asksAgain(answer, forwarded)) {
            outbox.send(below, topic, forwarded);
        } else {
            finish(underWay.remove(), answer);
        }
    }

    /** A user sends its roots when it has nothing else under way, so the diagram is at rest once all have. */
    private void gatherRoots(Request request) {
        rootsSoFar.add(request);
        if (rootsSoFar.size() == senders) {
            Batch all = new Batch();
            rootsSoFar.forEach(part -> all.writeAll(part.batch()));
            start(request.topic(), all, List.copyOf(rootsSoFar));
            rootsSoFar.clear();
        }
    }

    private void start(int topic, Batch batch, List<Request> requests) {
        Operation operation = Topics.operation(topic);
        Step step = idle(operation).isEmpty()
                ? layer.newStep(operation)
                : idle(operation).pop();
        Batch forwarded = new Batch();
        boolean awaitsBelow = step.descend(batch, forwarded);
        underWay.add(new Task(operation, step, requests, awaitsBelow));
        if (awaitsBelow) {
            outbox.send(below, topic, forwarded);
        }
    }

    private void finish(Task task, Batch answerFromBelow) {
        Batch answer = new Batch();
        task.step().ascend(answerFromBelow, answer);
        idle(task.operation()).push(task.step());
        for (Request request : task.requests()) {
            Batch part = answer;
            if (task.requests().size() > 1) {
                int length = request.batch().size();
                part = new Batch();
                part.write(answer, answer.skip(length), length);
            }
            outbox.send(request.sender(), request.topic(), part);
        }
    }

    private Deque<Step> idle(Operation operation) {
        return idleSteps.computeIfAbsent(operation, unused -> new ArrayDeque<>());
    }
}
