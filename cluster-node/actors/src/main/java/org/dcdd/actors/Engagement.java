package org.dcdd.actors;

import akka.actor.typed.ActorRef;
import java.util.concurrent.atomic.AtomicReference;
import org.dcdd.api.Job;
import org.dcdd.checker.spread.Explorer;
import org.dcdd.checker.spread.Lodging;
import org.dcdd.checker.spread.Meter;
import org.dcdd.checker.spread.Topology;
import org.dcdd.diagram.layer.TypeRange;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.job.LoadedJob;
import org.dcdd.protocol.MemberStatus;
import org.dcdd.protocol.wire.Charter;
import org.dcdd.protocol.wire.Envelope;
import org.dcdd.protocol.wire.ToMember;
import org.dcdd.protocol.wire.ToTeam;
import org.dcdd.protocol.wire.WireFault;
import org.jspecify.annotations.Nullable;

/** One member's part in one job or store. Its actors and its explorer's thread share it. */
final class Engagement {
    /** The topic of the letter that brings the job to an explorer. */
    static final int JOB_TOPIC = -1;

    final Charter charter;
    final int index;
    final ActorRef<ToTeam> team;
    final Meter meter = new Meter();
    final Lodging lodging = new Lodging();
    final Terminal explorer;
    final Terminal layer;

    private final AtomicReference<ToTeam.@Nullable Failed> failure = new AtomicReference<>();

    Engagement(ToMember.Enlist enlist) {
        charter = enlist.charter();
        index = enlist.index();
        team = enlist.team();
        explorer = new Terminal(charter, team, Topology.explorer(index), meter);
        layer = new Terminal(charter, team, Topology.layer(index), meter);
    }

    /** The explorer's life, on a thread of its own. */
    void explore() {
        guard(() -> {
            LoadedJob job =
                    LoadedJob.load(Envelope.decode(explorer.receiveBytes(Topology.CONDUCTOR, JOB_TOPIC), Job.class));
            Topology topology = explorer.topology;
            StoreFactory stores = job.choices()
                    .stores(() -> topology.newChain(index, users(), explorer), topology.allowance(index, () -> 0));
            Explorer.Kit kit = new Explorer.Kit(job.model().network(), job.queries(), stores, lodging);
            new Explorer(topology, index, explorer, meter, kit).serve();
        });
    }

    /** How many stations use this member's diagram. A store's only user is its conductor. */
    int users() {
        return charter.explores() ? layer.topology.explorersInGroupOf(index) : 1;
    }

    /** Whatever goes wrong in the work fails this job, and not the member. */
    void guard(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | VirtualMachineError thrown) {
            fail(new ToTeam.Failed(Failures.describe(thrown, address()), thrown instanceof WireFault));
        }
    }

    String address() {
        return charter.roster().get(index).address();
    }

    void fail(ToTeam.Failed failed) {
        if (failure.compareAndSet(null, failed)) {
            explorer.close(failed.reason());
            team.tell(failed);
        }
    }

    /** The team has gone, so there is nobody to tell. */
    void end() {
        String reason = "the job has ended";
        failure.compareAndSet(null, new ToTeam.Failed(reason, false));
        explorer.close(reason);
    }

    boolean isOver() {
        return failure.get() != null;
    }

    void tick() {
        ToTeam.Failed failed = failure.get();
        if (failed != null) {
            team.tell(failed);
        } else {
            explorer.tick();
            layer.tick();
        }
    }

    MemberStatus.Holding holding() {
        TypeRange types = meter.types();
        return new MemberStatus.Holding(
                charter.explores() ? "job" : "store", charter.id(), types.first(), types.end() - 1, meter.bytes());
    }
}
