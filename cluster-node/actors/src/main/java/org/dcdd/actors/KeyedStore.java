package org.dcdd.actors;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.agrona.collections.Object2IntHashMap;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.store.InsertBatch;
import org.dcdd.diagram.store.Overlap;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.diagram.store.StoreUsage;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.Zone;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.option.InvalidRequestException;
import org.dcdd.zone.BoundOverflowException;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/** A zone store (passed list) that a client uses directly, with one set of zones for each key that it chooses. */
final class KeyedStore {
    static final int MAX_CLOCKS = 1000;

    /** Limits memory, since all zones of a request are held as DBMs at once. */
    private static final long MAX_CELLS_PER_REQUEST = 16 << 20;

    private final int clocks;
    private final ZoneStore store;
    private final List<String> members;
    private final Object2IntHashMap<String> numberOfKey = new Object2IntHashMap<>(-1);

    /** @param members the address of the member that holds each layer of the chain */
    KeyedStore(int clocks, LayerChain chain, List<String> members) {
        this.clocks = clocks;
        this.members = members;
        this.store = StoreFactory.diagrams(Overlap.GUARDED, NodeFormat.PACKED, () -> chain)
                .open(clocks + 1);
    }

    /** @throws InvalidRequestException if a store cannot have this many clocks */
    static void checkClocks(int clocks) {
        if (clocks < 0 || clocks > MAX_CLOCKS) {
            throw new InvalidRequestException("a store has from 0 to " + MAX_CLOCKS + " clocks, not " + clocks);
        }
    }

    /**
     * Tells for each zone whether the store covers it, and adds the uncovered ones if {@code adds} is set.
     *
     * @throws InvalidRequestException if any zone is invalid; the store is then unchanged
     */
    Reply.Covered test(List<Zone.Keyed> zones, boolean adds) {
        long limit = MAX_CELLS_PER_REQUEST / ((clocks + 1L) * (clocks + 1));
        if (zones.size() > limit) {
            throw new InvalidRequestException(
                    "one request to this store takes at most " + limit + " zones, not " + zones.size());
        }
        List<Optional<Dbm>> matrices =
                zones.stream().map(keyed -> matrix(keyed.zone())).toList();
        InsertBatch batch = store.batch();
        batch.clear();
        for (int index = 0; index < zones.size(); index++) {
            batch.add(
                    numberOf(zones.get(index).key(), adds), matrices.get(index).orElse(Dbm.zero(clocks + 1)));
            if (matrices.get(index).isEmpty()) {
                batch.discard(index);
            }
        }
        store.discardCovered();
        if (adds) {
            store.addAll();
        }
        if (store.needsCollection()) {
            store.collectGarbage();
        }
        return new Reply.Covered(IntStream.range(0, batch.size())
                .mapToObj(index -> !batch.isActive(index))
                .toList());
    }

    /** An unknown key that is only tested gets the next free number, whose set is empty, and is not recorded. */
    private int numberOf(String key, boolean adds) {
        int number = numberOfKey.getValue(key);
        if (number < 0) {
            number = numberOfKey.size();
            if (adds) {
                numberOfKey.put(key, number);
            }
        }
        return number;
    }

    /** Converts a zone to a DBM, or returns nothing if the zone is empty. */
    private Optional<Dbm> matrix(Zone zone) {
        if (zone.clocks() != clocks) {
            throw new InvalidRequestException(
                    "a zone has " + zone.clocks() + " clocks, but the store was opened for " + clocks);
        }
        Constraints constraints = new Constraints();
        for (Zone.Constraint constraint : zone.constraints()) {
            int value = constraint.bound();
            if (Math.min(constraint.left(), constraint.right()) < 0
                    || Math.max(constraint.left(), constraint.right()) > clocks) {
                throw new InvalidRequestException(constraint + " names a clock that is not among 0 to " + clocks);
            }
            if (Math.abs((long) value) > Bounds.MAX_CONSTANT) {
                throw new InvalidRequestException(
                        constraint + " has a bound beyond the limit of " + Bounds.MAX_CONSTANT);
            }
            constraints.add(
                    constraint.left(),
                    constraint.right(),
                    constraint.strict() ? Bounds.lessThan(value) : Bounds.atMost(value));
        }
        Dbm matrix = Dbm.unconstrained(clocks + 1);
        try {
            return matrix.constrain(constraints) ? Optional.of(matrix) : Optional.empty();
        } catch (BoundOverflowException overflow) {
            throw new InvalidRequestException(String.valueOf(overflow.getMessage()));
        }
    }

    void collectGarbage() {
        store.collectGarbage();
    }

    Reply.StoreStatistics measure() {
        StoreUsage usage = store.collectAndMeasure();
        return new Reply.StoreStatistics(
                numberOfKey.size(),
                usage.nodes(),
                usage.zoneBytes(),
                IntStream.range(0, members.size())
                        .mapToObj(member -> SearchStatistics.share(
                                members.get(member),
                                0,
                                usage.layers().get(member),
                                member == 0 ? usage.handleBytes() : 0,
                                0))
                        .toList());
    }
}
