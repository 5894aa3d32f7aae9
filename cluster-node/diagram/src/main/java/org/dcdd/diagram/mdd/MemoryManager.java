package org.dcdd.diagram.mdd;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.diagram.layer.LayerMaintenance;
import org.dcdd.diagram.layer.LayerOperation;
import org.dcdd.diagram.layer.LevelSizes;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * Keeps the layers of an MDD within their budgets. Each layer pauses at the same share of its own budget, and that
 * share rises with every collection. So collections are few, and levels move long before any layer is full.
 */
final class MemoryManager {

    private static final double GROWTH = 1.25;
    private static final double HEADROOM = 3;

    /** A layer that uses more than this share of its budget after a collection would do little but collect. */
    private static final double FULL = 0.8;

    /** The most collections that one operation may need once the share has reached the whole budget. */
    private static final int MAX_COLLECTIONS_AT_BUDGET = 200;

    final BitSet firedEvents = new BitSet();

    private final LayerMaintenance maintenance;
    private final List<Long> budgets;
    private final long[] bytes;
    private final long[] peaks;
    private double share;
    private int collectionsAtBudget;
    private boolean isFirstOfRound;

    /** @param firstLimit the bytes at which the largest layer is first collected */
    MemoryManager(LayerMaintenance maintenance, List<Long> budgets, long firstLimit) {
        this.maintenance = maintenance;
        this.budgets = budgets;
        this.bytes = new long[budgets.size()];
        this.peaks = new long[budgets.size()];
        this.share = Math.min(1, (double) firstLimit / Collections.max(budgets));
    }

    /** Sends the layers their limits, and reads their memory use and fired events. */
    void checkMemory() {
        WordBuffer request = new WordBuffer();
        budgets.forEach(budget -> request.writeLong((long) (share * budget)));
        WordBuffer answer = maintenance.ask(LayerOperation.MEMORY_CHECK, request);
        for (int layer = 0; layer < bytes.length; layer++) {
            bytes[layer] = answer.readLong();
            peaks[layer] = answer.readLong();
            for (int events = answer.readInt(); events > 0; events--) {
                firedEvents.set(answer.readInt());
            }
        }
    }

    /** One layer's part of {@link #checkMemory}: it takes the bytes at which it must pause, and reports. */
    static boolean checkLayer(OperationRunner runner, WordBuffer request, WordBuffer forwarded, WordBuffer answer) {
        runner.limit = request.longAt(2 * runner.layer.position());
        forwarded.writeAll(request);
        answer.writeLong(runner.bytes());
        answer.writeLong(runner.peakBytes());
        answer.writeInt(runner.firedEvents.cardinality());
        runner.firedEvents.stream().forEach(answer::writeInt);
        runner.firedEvents.clear();
        return !runner.layer.isBottom();
    }

    private double shareOf(int layer) {
        return (double) bytes[layer] / budgets.get(layer);
    }

    private int fullest() {
        return IntStream.range(0, bytes.length)
                .boxed()
                .max(Comparator.comparingDouble(this::shareOf))
                .orElseThrow();
    }

    boolean isOverLimit() {
        return IntStream.range(0, bytes.length).anyMatch(layer -> bytes[layer] > (long) (share * budgets.get(layer)));
    }

    /** Keeps the next collection from raising the share by itself: one in each round is no sign of a shortage. */
    void beginRound() {
        isFirstOfRound = true;
    }

    void beginOperation() {
        collectionsAtBudget = 0;
    }

    /**
     * Collects garbage and balances the layers. Levels are divided by their sizes before the collection, caches
     * included, since they will grow to those again. Only if that leaves a layer full are they divided by live nodes.
     *
     * @throws LayerFullException if a layer stays full
     */
    void collectGarbage(long[] roots) {
        int fullestBefore = fullest();
        LevelSizes sizesBefore = maintenance.measureLevels();
        maintenance.collect(LayerOperation.COLLECT_ALONE, roots);
        maintenance.balance(sizesBefore);
        checkMemory();
        if (shareOf(fullest()) > FULL) {
            maintenance.balance(maintenance.measureLevels());
            checkMemory();
        }
        if (shareOf(fullest()) > FULL) {
            throw new LayerFullException(fullest());
        }
        if (share == 1 && ++collectionsAtBudget > MAX_COLLECTIONS_AT_BUDGET) {
            throw new LayerFullException(fullestBefore);
        }
        share = Math.min(1, Math.max(isFirstOfRound ? share : GROWTH * share, HEADROOM * shareOf(fullest())));
        isFirstOfRound = false;
        checkMemory();
    }

    long bytes() {
        return Arrays.stream(bytes).sum();
    }

    List<Long> peaks() {
        return Arrays.stream(peaks).boxed().toList();
    }
}
