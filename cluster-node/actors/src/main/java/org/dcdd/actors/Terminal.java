package org.dcdd.actors;

import akka.actor.typed.ActorRef;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.dcdd.checker.spread.Meter;
import org.dcdd.checker.spread.Topology;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.relay.Inbox;
import org.dcdd.diagram.relay.Post;
import org.dcdd.protocol.wire.Charter;
import org.dcdd.protocol.wire.Frame;
import org.dcdd.protocol.wire.Link;
import org.dcdd.protocol.wire.ToTeam;
import org.dcdd.protocol.wire.WireFault;
import org.jspecify.annotations.Nullable;

/** One station of a team, with a link to each other station that it talks to. It is thread-safe. */
final class Terminal implements Post {
    final Topology topology;

    private final Charter charter;
    private final ActorRef<ToTeam> team;
    private final int station;
    private final Meter meter;
    private final Map<Integer, Link> links = new ConcurrentHashMap<>();
    private final Inbox<byte[]> inbox = new Inbox<>();
    private final AtomicReference<@Nullable String> loss = new AtomicReference<>();

    Terminal(Charter charter, ActorRef<ToTeam> team, int station, Meter meter) {
        this.charter = charter;
        this.team = team;
        this.station = station;
        this.meter = meter;
        this.topology = new Topology(
                charter.roster().stream()
                        .map(recruit -> new Topology.Seat(recruit.address(), recruit.budget(), recruit.threads()))
                        .toList(),
                charter.groupSize());
    }

    private Link linkTo(int other) {
        return links.computeIfAbsent(other, unused -> new Link(charter.session(), station, other, this::route));
    }

    /** The conductor's frames are counted where they arrive, so that the members' meters hold all. */
    private void route(Frame frame) {
        int member = Topology.memberOf(frame.to());
        if (member != Topology.memberOf(station)) {
            meter.countMessage();
        }
        if (frame.to() == Topology.CONDUCTOR) {
            team.tell(frame);
        } else if (Topology.isLayer(frame.to())) {
            charter.roster().get(member).layer().tell(frame);
        } else {
            charter.roster().get(member).member().tell(frame);
        }
    }

    @Override
    public void send(int to, int topic, Batch letter) {
        sendBytes(to, topic, letter.toBytes());
    }

    void sendBytes(int to, int topic, byte[] letter) {
        linkTo(to).send(topic, letter);
    }

    @Override
    public Batch receive(int from, int topic) {
        return Batch.fromBytes(receiveBytes(from, topic));
    }

    @Override
    public boolean hasLetter(int from, int topic) {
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
        if (frame.from() == Topology.CONDUCTOR && Topology.memberOf(station) != 0) {
            meter.countMessage();
        }
        return linkTo(frame.from()).receive(frame);
    }

    /** As {@link #assemble}, but keeps the letter for whoever waits for it. */
    void deliver(Frame frame) {
        assemble(frame).ifPresent(letter -> inbox.put(frame.from(), frame.topic(), letter));
    }

    /** For a letter that has come by another way than a link. */
    void deliver(int from, int topic, byte[] letter) {
        inbox.put(from, topic, letter);
    }

    /** Notes that the cluster has failed the work, which might succeed if it were tried again. */
    void noteLoss(String reason) {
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
