package org.dcdd.actors;

import akka.actor.typed.ActorRef;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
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

/** A job's driver, worker or layer as a message endpoint, with a {@link Link} to each of its peers. Thread-safe. */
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
                assignment.members().stream()
                        .map(member -> new Topology.MemberSlot(member.address(), member.budget(), member.threads()))
                        .toList(),
                assignment.groupSize());
    }

    private Link linkTo(int other) {
        return links.computeIfAbsent(other, unused -> new Link(assignment.session(), endpoint, other, this::route));
    }

    /** Sends a frame to its actor. The driver's frames are counted on arrival, so the members' counters cover all. */
    private void route(Frame frame) {
        int member = Topology.memberOf(frame.to());
        if (member != Topology.memberOf(endpoint)) {
            counters.countMessage();
        }
        if (frame.to() == Topology.DRIVER) {
            supervisor.tell(frame);
        } else if (Topology.isLayer(frame.to())) {
            assignment.members().get(member).layer().tell(frame);
        } else {
            assignment.members().get(member).member().tell(frame);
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
     * Returns the message that a frame completes, if any.
     *
     * @throws WireFault if the link is broken
     */
    Optional<byte[]> assemble(Frame frame) {
        if (frame.from() == Topology.DRIVER && Topology.memberOf(endpoint) != 0) {
            counters.countMessage();
        }
        return linkTo(frame.from()).receive(frame);
    }

    /** Like {@link #assemble}, but puts the message into the inbox. */
    void deliver(Frame frame) {
        assemble(frame).ifPresent(message -> inbox.put(frame.from(), frame.topic(), message));
    }

    /** Puts a message that did not come over a link into the inbox. */
    void deliver(int from, int topic, byte[] message) {
        inbox.put(from, topic, message);
    }

    /** Records that the cluster caused the work to fail, so that a retry might succeed. The first reason is kept. */
    void recordLoss(String reason) {
        loss.compareAndSet(null, reason);
    }

    Optional<String> loss() {
        return Optional.ofNullable(loss.get());
    }

    void tick() {
        links.values().forEach(Link::tick);
    }

    @Override
    public void requireOpen() {
        inbox.requireOpen();
    }

    void close(String reason) {
        inbox.close(reason);
    }
}
