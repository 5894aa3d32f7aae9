package org.dcdd.harness.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.dcdd.protocol.wire.Frame;
import org.dcdd.protocol.wire.Link;

/** Runs real {@link Link}s over a simulated network that drops, delays, repeats and reorders frames, by a seed. */
final class LossyNetwork {
    private static final int MAX_ENDPOINTS = 1 << 10;

    /** Gets each message once its last frame has arrived. */
    @FunctionalInterface
    interface Receiver {
        void accept(Frame last, byte[] message);
    }

    /**
     * The probability of each fault, per frame.
     *
     * @param cutAfter the number of frames after which one route loses all data frames, but still carries probes
     */
    record FaultRates(double drops, double repeats, double reorders, long cutAfter) {}

    private final Random random;
    private final FaultRates faultRates;
    private final Receiver receiver;
    private final Map<Integer, Link> links = new TreeMap<>();
    private final List<Frame> inFlight = new ArrayList<>();
    private long carried;
    private int cutRoute = -1;

    LossyNetwork(Random random, FaultRates faultRates, Receiver receiver) {
        this.random = random;
        this.faultRates = faultRates;
        this.receiver = receiver;
    }

    private static int route(int from, int to) {
        return from * MAX_ENDPOINTS + to;
    }

    private static int routeOf(Frame frame) {
        return route(frame.from(), frame.to());
    }

    Link link(int here, int there) {
        return links.computeIfAbsent(route(here, there), unused -> new Link(0, here, there, inFlight::add));
    }

    /** Delivers one frame or, if there is none, lets a tick pass. Random extra ticks simulate delays. */
    void step() {
        if (inFlight.isEmpty() || random.nextDouble() < faultRates.reorders() / links.size()) {
            links.values().forEach(Link::tick);
            return;
        }
        int at = random.nextDouble() < faultRates.reorders() ? random.nextInt(inFlight.size()) : firstOnSomeRoute();
        Frame frame = random.nextDouble() < faultRates.repeats() ? inFlight.get(at) : inFlight.remove(at);
        boolean isData = frame.purpose() == Frame.Purpose.PIECE || frame.purpose() == Frame.Purpose.LAST_PIECE;
        if (++carried >= faultRates.cutAfter() && isData && cutRoute < 0) {
            cutRoute = routeOf(frame);
        }
        if (random.nextDouble() >= faultRates.drops() && !(isData && routeOf(frame) == cutRoute)) {
            link(frame.to(), frame.from()).receive(frame).ifPresent(message -> receiver.accept(frame, message));
        }
    }

    private int firstOnSomeRoute() {
        int route = routeOf(inFlight.get(random.nextInt(inFlight.size())));
        int at = 0;
        while (routeOf(inFlight.get(at)) != route) {
            at++;
        }
        return at;
    }
}
