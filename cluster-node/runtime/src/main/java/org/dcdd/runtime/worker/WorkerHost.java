package org.dcdd.runtime.worker;

import static java.util.Objects.requireNonNull;

import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.budget.ProcessorMeter;
import org.dcdd.runtime.budget.ProcessorTime;
import org.jspecify.annotations.Nullable;

/** Runs one member's workers for a job, one after another, as the {@link RemoteWorkerGroup} of the driver commands. */
public final class WorkerHost {
    /** Makes the worker of an engine. */
    @FunctionalInterface
    public interface Factory {
        Worker newWorker(String engine, WorkerContext context, WordBuffer spec);
    }

    private final WorkerContext context;
    private final MemberCounters counters;
    private final Factory factory;
    private @Nullable Worker worker;
    private ProcessorTime taken = ProcessorTime.ZERO;

    public WorkerHost(WorkerContext context, MemberCounters counters, Factory factory) {
        this.context = context;
        this.counters = counters;
        this.factory = factory;
    }

    /** @throws ChainFailure when the job has ended, or cannot go on; this never returns */
    public void serve() {
        try {
            while (true) {
                carryOut(nextMessage());
            }
        } finally {
            closeWorker();
        }
    }

    private void carryOut(WordBuffer message) {
        WordBuffer reply = new WordBuffer();
        switch (MemberCommand.of(message)) {
            case OPEN -> {
                takeProcessorTime();
                worker = factory.newWorker(message.readString(), context, message);
            }
            case HANDLE -> {
                requireNonNull(worker).handle(message, reply);
                takeProcessorTime().writeTo(reply);
            }
            case SAVE -> requireNonNull(worker).save(this::sendChunk);
            case COUNT_MESSAGES -> {
                reply.writeLong(counters.takeMessageCount());
                takeProcessorTime().writeTo(reply);
            }
            case CLOSE -> {
                closeWorker();
                return;
            }
        }
        context.mailbox().send(Topology.DRIVER, MemberCommand.TOPIC, reply);
        if (worker != null) {
            counters.setWorkerBytes(worker.bytes());
            worker.idleUntil(() -> context.mailbox().hasMessage(Topology.DRIVER, MemberCommand.TOPIC));
        }
    }

    /** Returns the member's processor time since the last call. The worker waits for the layer, so they are in sequence. */
    private ProcessorTime takeProcessorTime() {
        ProcessorTime before = taken;
        taken = ProcessorMeter.ofThisThread().read().then(ProcessorTime.sequential(counters.layerNanos()));
        return taken.since(before);
    }

    private WordBuffer nextMessage() {
        return context.mailbox().receive(Topology.DRIVER, MemberCommand.TOPIC);
    }

    /** Waiting to be asked again keeps chunks from piling up where they are written more slowly. */
    private void sendChunk(WordBuffer chunk) {
        context.mailbox().send(Topology.DRIVER, MemberCommand.TOPIC, chunk);
        if (MemberCommand.of(nextMessage()) != MemberCommand.SAVE) {
            throw new ChainFailure("the search ended while it was being saved");
        }
    }

    private void closeWorker() {
        if (worker != null) {
            worker.close();
            worker = null;
        }
        counters.setWorkerBytes(0);
        counters.setOwnLayer(null);
    }
}
