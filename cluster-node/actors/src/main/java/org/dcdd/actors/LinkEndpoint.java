package org.dcdd.actors;

import akka.actor.typed.ActorRef;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.transport.Inbox;
import org.dcdd.diagram.transport.Mailbox;
import org.dcdd.protocol.wire.Frame;
import org.dcdd.protocol.wire.JobAssignment;
import org.dcdd.protocol.wire.Link;
import org.dcdd.protocol.wire.ToSupervisor;
import org.dcdd.protocol.wire.WireFault;
import org.dcdd.runtime.worker.MemberCounters;
import org.dcdd.runtime.worker.Topology;
import org.jspecify.annotations.Nullable;

/** One station of a team, with a link to each other station that it talks to. It is thread-safe. */
final class LinkEndpoint implements Mailbox {
    final Topology topology;

    private final JobAssignment assignment;
    private final ActorRef<ToSupervisor> supervisor;
    private final int endpoint;
    private final MemberCounters counters;
    private final Map<Integer, Link> links = new ConcurrentHashMap<>();
    private final Inbox<byte[]> inbox = new Inbox<>();
    private final AtomicReference<@Nullable String> loss = new AtomicReference<>();

    LinkEndpoint(JobAssignment assignment, ActorRef<ToSupervisor> supervisor, int endpoint, MemberCounters counters) {
        this.assignment = assignment;
        this.supervisor = supervisor;
        this.endpoint = endpoint;
        this.counters = counters;
        this.topology = new Topology(
                assignment.roster().stream()
                        .map(member -> new Topology.MemberSlot(member.address(), member.budget(), member.threads()))
                        .toList(),
                assignment.groupSize());
    }

    private Link linkTo(int other) {
        return links.computeIfAbsent(other, unused -> new Link(assignment.session(), endpoint, other, this::route));
    }

    /** The conductor's frames are counted where they arrive, so that the members' meters hold all. */
    private void route(Frame frame) {
        int member = Topology.memberOf(frame.to());
        if (member != Topology.memberOf(endpoint)) {
            counters.countMessage();
        }
        if (frame.to() == Topology.DRIVER) {
            supervisor.tell(frame);
        } else if (Topology.isLayer(frame.to())) {
            assignment.roster().get(member).layer().tell(frame);
        } else {
            assignment.roster().get(member).member().tell(frame);
        }
    }

    @Override
    public void send(int to, int topic, WordBuffer message) {
        sendBytes(to, topic, message.toBytes());
    }

    void sendBytes(int to, int topic, byte[] message) {
        linkTo(to).send(topic, message);
    }

    @Override
    public WordBuffer receive(int from, int topic) {
        return WordBuffer.fromBytes(receiveBytes(from, topic));
    }

    @Override
    public boolean hasMessage(int from, int topic) {
        return inbox.has(from, topic);
    }

    byte[] receiveBytes(int from, int topic) {
        return inbox.take(from, topic);
    }

    /**
     * Returns the letter that a frame completes, if any.
     *
     * @throws WireFault if the link is broken
     */
    Optional<byte[]> assemble(Frame frame) {
        if (frame.from() == Topology.DRIVER && Topology.memberOf(endpoint) != 0) {
            counters.countMessage();
        }
        return linkTo(frame.from()).receive(frame);
    }

    /** As {@link #assemble}, but keeps the letter for whoever waits for it. */
    void deliver(Frame frame) {
        assemble(frame).ifPresent(message -> inbox.put(frame.from(), frame.topic(), message));
    }

    /** For a letter that has come by another way than a link. */
    void deliver(int from, int topic, byte[] message) {
        inbox.put(from, topic, message);
    }

    /** Notes that the cluster has failed the work, which might succeed if it were tried again. */
    void recordLoss(String reason) {
        loss.compareAndSet(null, reason);
    }

    Optional<String> loss() {
        return Optional.ofNullable(loss.get());
    }

    void tick() {
        links.values().forEach(Link::tick);
    }

    /** @throws ChainFailure once the terminal is closed */
    void requireOpen() {
        inbox.requireOpen();
    }

    void close(String reason) {
        inbox.close(reason);
    }
}
