package org.dcdd.actors;

import akka.actor.typed.ActorRef;
import java.util.concurrent.atomic.AtomicReference;
import org.dcdd.api.Job;
import org.dcdd.diagram.layer.TypeRange;
import org.dcdd.job.Engines;
import org.dcdd.job.LoadedJob;
import org.dcdd.protocol.MemberStatus;
import org.dcdd.protocol.wire.Envelope;
import org.dcdd.protocol.wire.JobAssignment;
import org.dcdd.protocol.wire.ToMember;
import org.dcdd.protocol.wire.ToSupervisor;
import org.dcdd.protocol.wire.WireFault;
import org.dcdd.runtime.worker.MemberCounters;
import org.dcdd.runtime.worker.RelationHandoff;
import org.dcdd.runtime.worker.Topology;
import org.dcdd.runtime.worker.WorkerContext;
import org.dcdd.runtime.worker.WorkerHost;
import org.jspecify.annotations.Nullable;

/** One member's part of one job or store. The member's actors and the job's worker thread share this object. */
final class MemberJob {
    /** The topic of the message that brings the job to a worker. */
    static final int JOB_TOPIC = -1;

    final JobAssignment assignment;
    final int index;
    final ActorRef<ToSupervisor> supervisor;
    final MemberCounters counters = new MemberCounters();
    final RelationHandoff relations = new RelationHandoff();
    final LinkEndpoint worker;
    final LinkEndpoint layer;

    private final AtomicReference<ToSupervisor.@Nullable Failed> failure = new AtomicReference<>();

    MemberJob(ToMember.AssignJob request) {
        assignment = request.assignment();
        index = request.index();
        supervisor = request.supervisor();
        worker = new LinkEndpoint(assignment, supervisor, Topology.worker(index), counters);
        layer = new LinkEndpoint(assignment, supervisor, Topology.layer(index), counters);
    }

    /** Receives the job, loads it and serves the driver's commands. This is the body of the worker thread. */
    void runWorker() {
        runOrFail(() -> {
            LoadedJob job = LoadedJob.load(Envelope.decode(worker.receiveBytes(Topology.DRIVER, JOB_TOPIC), Job.class));
            WorkerContext context = WorkerContext.onMember(worker.topology, index, worker, counters, relations);
            new WorkerHost(context, counters, Engines.REGISTRY.workersFor(job.input())).serve();
        });
    }

    /** Returns how many endpoints use this member's diagram. A store's only user is its driver. */
    int users() {
        return assignment.isJob() ? layer.topology.sizeOfGroupOf(index) : 1;
    }

    /** Runs work so that an exception fails only this job, and not the member. */
    void runOrFail(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | VirtualMachineError thrown) {
            fail(new ToSupervisor.Failed(FailureMessages.describe(thrown, address()), thrown instanceof WireFault));
        }
    }

    String address() {
        return assignment.members().get(index).address();
    }

    void fail(ToSupervisor.Failed failed) {
        if (failure.compareAndSet(null, failed)) {
            worker.close(failed.reason());
            supervisor.tell(failed);
        }
    }

    /** Ends the job without notifying the supervisor, which has stopped. */
    void end() {
        String reason = "the job has ended";
        failure.compareAndSet(null, new ToSupervisor.Failed(reason, false));
        worker.close(reason);
    }

    boolean isOver() {
        return failure.get() != null;
    }

    void tick() {
        ToSupervisor.Failed failed = failure.get();
        if (failed != null) {
            supervisor.tell(failed);
        } else {
            worker.tick();
            layer.tick();
        }
    }

    MemberStatus.Holding holding() {
        TypeRange types = counters.types();
        return new MemberStatus.Holding(
                assignment.isJob() ? "job" : "store",
                assignment.id(),
                types.first(),
                types.end() - 1,
                counters.bytes());
    }
}
