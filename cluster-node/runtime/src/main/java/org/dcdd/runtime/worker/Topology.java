package org.dcdd.runtime.worker;

import java.util.List;
import java.util.function.LongSupplier;
import org.dcdd.diagram.layer.Layer;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.transport.LayerServer;
import org.dcdd.diagram.transport.Mailbox;
import org.dcdd.diagram.transport.Outbox;
import org.dcdd.diagram.transport.RemoteChain;
import org.dcdd.runtime.budget.MemoryBudget;

/**
 * The members of one job, and the numbers of their endpoints. Each member has two, for its worker and its layer, and the driver
 * is one more on the first member. Neighbouring members form groups, each with one diagram; the last group may be smaller.
 *
 * @param groupSize may be {@link #AUTOMATIC}
 */
public record Topology(List<MemberSlot> slots, int groupSize) {
    public static final int DRIVER = 0;

    /** The group size that leaves the choice to each search. The job's layers then form one chain over all members. */
    public static final int AUTOMATIC = Integer.MAX_VALUE;

    /**
     * One member's resources for the job.
     *
     * @param budget the bytes that the job may hold on the member, which also decide its share of the work
     */
    public record MemberSlot(String address, long budget, int threads) {}

    public static int worker(int member) {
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
        return slots.size();
    }

    /** The groups of one search. Where it has the choice, each member is a group unless all must share one diagram. */
    public Topology forSearch(boolean needsSharedDiagram) {
        return groupSize == AUTOMATIC ? new Topology(slots, needsSharedDiagram ? size() : 1) : this;
    }

    public int groupOf(int member) {
        return member / groupSize;
    }

    public int firstInGroupOf(int member) {
        return groupOf(member) * groupSize;
    }

    public int sizeOfGroupOf(int member) {
        return Math.min(size() - firstInGroupOf(member), groupSize);
    }

    public Layer newLayer(int member) {
        return new Layer(member - firstInGroupOf(member), sizeOfGroupOf(member));
    }

    /** @param users how many endpoints will use the group's diagram */
    public LayerServer newLayerServer(int member, Layer layer, int users, Outbox outbox) {
        int position = member - firstInGroupOf(member);
        boolean isBottom = position == sizeOfGroupOf(member) - 1;
        return new LayerServer(
                layer, isBottom ? LayerServer.NOBODY : layer(member + 1), position == 0 ? users : 1, outbox);
    }

    /** Connects an endpoint on a member to the layers of the member's group. */
    public LayerChain newChain(int member, int users, Mailbox mailbox) {
        int first = firstInGroupOf(member);
        List<Long> budgets = slots.subList(first, first + sizeOfGroupOf(member)).stream()
                .map(MemberSlot::budget)
                .toList();
        return new RemoteChain(mailbox, layer(first), new LayerChain.ChainSharing(users, member == first, budgets));
    }

    public MemoryBudget budget(int member, LongSupplier heldByLayer) {
        return MemoryBudget.onMember(
                slots.get(member).address(), slots.get(member).budget(), heldByLayer);
    }
}
