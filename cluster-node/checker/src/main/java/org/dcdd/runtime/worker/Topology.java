package org.dcdd.runtime.worker;

import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dcdd.diagram.layer.Layer;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.transport.LayerServer;
import org.dcdd.diagram.transport.Mailbox;
import org.dcdd.diagram.transport.Outbox;
import org.dcdd.diagram.transport.RemoteChain;
import org.dcdd.engine.zones.search.ParentLink;
import org.dcdd.engine.zones.search.Sharding;
import org.dcdd.runtime.budget.MemoryBudget;

/**
 * Who does what in one job. Each member has two stations, an explorer and a layer, and the conductor is one more on the
 * first member. Neighbouring members form groups, each with one diagram; the last group takes those that are left.
 */
public record Topology(List<MemberSlot> seats, int groupSize) {
    public static final int DRIVER = 0;

    /** @param budget the bytes that a job may hold on the member, which also decide its share of the work */
    public record MemberSlot(String address, long budget, int threads) {}

    public static int explorer(int member) {
        return 1 + 2 * member;
    }

    public static int layer(int member) {
        return 2 + 2 * member;
    }

    public static boolean isLayer(int endpoint) {
        return endpoint != DRIVER && endpoint % 2 == 0;
    }

    public static int memberOf(int endpoint) {
        return endpoint == DRIVER ? 0 : (endpoint - 1) / 2;
    }

    public int size() {
        return seats.size();
    }

    int groupOf(int member) {
        return member / groupSize;
    }

    int firstInGroupOf(int member) {
        return groupOf(member) * groupSize;
    }

    private List<MemberSlot> seatsInGroupOf(int member) {
        return seats.subList(firstInGroupOf(member), Math.min(size(), firstInGroupOf(member) + groupSize));
    }

    public Layer newLayer(int member) {
        return new Layer(member - firstInGroupOf(member), seatsInGroupOf(member).size());
    }

    /** @param users how many stations will use the group's diagram */
    public LayerServer newStage(int member, Layer layer, int users, Outbox outbox) {
        int position = member - firstInGroupOf(member);
        boolean isBottom = position == seatsInGroupOf(member).size() - 1;
        return new LayerServer(
                layer, isBottom ? LayerServer.NOBODY : layer(member + 1), position == 0 ? users : 1, outbox);
    }

    public int explorersInGroupOf(int member) {
        return seatsInGroupOf(member).size();
    }

    /** The way to its group's diagram for a station on this member. */
    public LayerChain newChain(int member, int users, Mailbox mailbox) {
        List<Long> budgets =
                seatsInGroupOf(member).stream().map(MemberSlot::budget).toList();
        return new RemoteChain(
                mailbox,
                layer(firstInGroupOf(member)),
                new LayerChain.ChainSharing(users, member == firstInGroupOf(member), budgets));
    }

    public MemoryBudget budget(int member, LongSupplier heldByLayer) {
        return MemoryBudget.onMember(
                seats.get(member).address(), seats.get(member).budget(), heldByLayer);
    }

    /** For an engine that counts all that a member holds in one place. */
    List<MemoryBudget> budgets() {
        return IntStream.range(0, size())
                .mapToObj(member -> budget(member, () -> 0))
                .toList();
    }

    List<String> addresses() {
        return seats.stream().map(MemberSlot::address).toList();
    }

    int firstShard(int member) {
        return seats.subList(0, member).stream().mapToInt(MemberSlot::threads).sum();
    }

    int memberKeeping(long node) {
        int shard = ParentLink.shardOf(node, firstShard(size()));
        int member = 0;
        while (firstShard(member + 1) <= shard) {
            member++;
        }
        return member;
    }

    Sharding sharding() {
        return new Sharding(seats.stream()
                .flatMapToDouble(seat -> DoubleStream.generate(() -> (double) seat.budget() / seat.threads())
                        .limit(seat.threads()))
                .toArray());
    }
}
