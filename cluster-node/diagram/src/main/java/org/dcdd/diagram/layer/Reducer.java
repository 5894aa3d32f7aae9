package org.dcdd.diagram.layer;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * The upward phase of a {@link UnionStep}. It holds the draft nodes until the layer below has answered, and then
 * reduces and interns them from the bottom up. A draft's children are references or placeholders for tasks' results.
 */
final class Reducer {
    private static final int GAVE_UP = 0;
    private static final int LOCAL = 1;
    private static final int FORWARDED = 2;
    private static final int TASK_BELOW = -1;
    private static final int MOVES_PER_TASK = 32;

    private final Layer layer;

    /** For each union: its state, its task count, whether it is strict, its roots, and its tasks in order. */
    private final WordBuffer drafts = new WordBuffer();

    private final EdgeBuffer edges = new EdgeBuffer();
    private final LongConsumer countGrowth = this::addBytes;
    private long addedBytes;
    private int unionStart;
    private int taskCount;
    private long[] results = new long[16];
    private long[] typesAndTasks = new long[16];
    private int[] draftStarts = new int[16];

    Reducer(Layer layer) {
        this.layer = layer;
    }

    /** Returns the placeholder for a task's result. It is negative, unlike any reference. */
    static long placeholderFor(int task) {
        return ~task;
    }

    long bytes() {
        return (long) Integer.BYTES * drafts.size();
    }

    void clear() {
        drafts.clear();
    }

    void beginUnion(boolean strict, int rootCount) {
        unionStart = drafts.size();
        taskCount = 0;
        drafts.writeInt(GAVE_UP);
        drafts.writeInt(taskCount);
        drafts.writeInt(strict ? 1 : 0);
        drafts.writeInt(rootCount);
    }

    void addRoot(long root) {
        drafts.writeLong(root);
    }

    void addTaskBelow() {
        taskCount++;
        drafts.writeInt(TASK_BELOW);
    }

    void addDraft(int type, EdgeBuffer draft) {
        taskCount++;
        drafts.writeInt(type);
        draft.writeTo(drafts);
    }

    void endUnion(boolean forwarded) {
        drafts.setInt(unionStart, forwarded ? FORWARDED : LOCAL);
        drafts.setInt(unionStart + 1, taskCount);
    }

    void giveUp() {
        drafts.truncate(unionStart + 1);
    }

    void reduce(WordBuffer answerFromBelow, WordBuffer answer) {
        while (drafts.hasRemaining()) {
            int state = drafts.readInt();
            if (state == GAVE_UP) {
                answer.writeInt(UnionStep.GAVE_UP);
            } else {
                reduceUnion(state == FORWARDED, answerFromBelow, answer);
            }
        }
    }

    private void reduceUnion(boolean forwarded, WordBuffer answerFromBelow, WordBuffer answer) {
        boolean doneBelow = !forwarded || answerFromBelow.readInt() == UnionStep.DONE;
        int tasks = drafts.readInt();
        boolean strict = drafts.readInt() == 1;
        int rootCount = drafts.readInt();
        int roots = drafts.skip(2 * rootCount);
        reserve(tasks);
        int local = 0;
        for (int task = 0; task < tasks; task++) {
            int type = drafts.readInt();
            if (type != TASK_BELOW) {
                typesAndTasks[local++] = ((long) type << Integer.SIZE) | task;
                draftStarts[task] = drafts.skip(EdgeBuffer.WORDS * drafts.readInt()) - 1;
            } else if (doneBelow) {
                results[task] = answerFromBelow.readLong();
            }
        }
        answer.writeInt(doneBelow ? UnionStep.DONE : UnionStep.GAVE_UP);
        if (doneBelow) {
            addedBytes = 0;
            sortByType(local);
            for (int rank = local - 1; rank >= 0; rank--) {
                int task = (int) typesAndTasks[rank];
                results[task] = finish((int) (typesAndTasks[rank] >>> Integer.SIZE), draftStarts[task], strict);
            }
            for (int root = 0; root < rootCount; root++) {
                answer.writeLong(resolve(drafts.longAt(roots + 2 * root)));
            }
            answer.writeLong(addedBytes + (forwarded ? answerFromBelow.readLong() : 0));
        }
    }

    /** Tasks are drafted from the top down and so are nearly sorted, which makes insertion sort the cheapest. */
    private void sortByType(int count) {
        long movesLeft = (long) MOVES_PER_TASK * count;
        for (int sorted = 1; sorted < count && movesLeft >= 0; sorted++) {
            long task = typesAndTasks[sorted];
            int at = sorted;
            for (; at > 0 && typesAndTasks[at - 1] > task; at--, movesLeft--) {
                typesAndTasks[at] = typesAndTasks[at - 1];
            }
            typesAndTasks[at] = task;
        }
        if (movesLeft < 0) {
            Arrays.sort(typesAndTasks, 0, count);
        }
    }

    /** Interns a draft. Adjacent edges merge only if it is strict, since overlapping ones are found by interval. */
    private long finish(int type, int draftStart, boolean strict) {
        edges.clear();
        int at = draftStart + 1;
        for (int count = drafts.intAt(draftStart); count > 0; count--, at += EdgeBuffer.WORDS) {
            long child = resolve(drafts.longAt(at + 2));
            if (strict) {
                edges.addMerging(drafts.intAt(at), drafts.intAt(at + 1), child);
            } else {
                edges.add(drafts.intAt(at), drafts.intAt(at + 1), child);
            }
        }
        return layer.makeNode(type, edges, countGrowth);
    }

    private void addBytes(long added) {
        addedBytes += added;
        layer.addBytes(added);
    }

    private long resolve(long child) {
        return child >= 0 ? child : results[(int) ~child];
    }

    private void reserve(int tasks) {
        if (results.length < tasks) {
            results = new long[2 * tasks];
            typesAndTasks = new long[2 * tasks];
            draftStarts = new int[2 * tasks];
        }
    }
}
