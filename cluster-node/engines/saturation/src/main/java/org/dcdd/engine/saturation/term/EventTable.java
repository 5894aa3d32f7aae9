package org.dcdd.engine.saturation.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.model.Range;

/** An immutable index of a model's events by their top levels. */
public final class EventTable {

    /** An event, its term, and the values of its top level from which it may fire. */
    record IndexedEvent(int event, int term, Range values) {}

    final TermFactory base;

    // For each level, the events that have it as their top level, and that read it or only write it.
    final List<List<IndexedEvent>> reading = new ArrayList<>();
    final List<List<IndexedEvent>> overwriting = new ArrayList<>();

    /** The last level of each event. */
    final int[] bottoms;

    /** For each level, the levels that its events use, as sorted ranges: inclusive start, exclusive end, and so on. */
    private final int[][] used;

    /** @param base the factory that made the events; it must not grow once a {@link TermRelations} uses the table */
    public EventTable(TermFactory base, int levels, List<Integer> events) {
        this.base = base;
        for (int level = 0; level < levels; level++) {
            reading.add(new ArrayList<>());
            overwriting.add(new ArrayList<>());
        }
        bottoms = new int[events.size()];
        for (int event = 0; event < events.size(); event++) {
            int term = events.get(event);
            int top = base.table.top(term);
            if (top == VariableOrder.NONE) {
                bottoms[event] = levels - 1;
                reading.get(levels - 1).add(new IndexedEvent(event, term, Range.ALL));
                continue;
            }
            int level = VariableOrder.levelOf(top);
            bottoms[event] = VariableOrder.levelOf(base.table.bottom(term));
            Range values = TermSupport.allowed(base, base.table.field(term, 0), VariableOrder.value(level));
            (top == VariableOrder.write(level) ? overwriting : reading)
                    .get(level)
                    .add(new IndexedEvent(event, term, values));
        }
        used = IntStream.range(0, levels).mapToObj(this::rangesUsedFrom).toArray(int[][]::new);
    }

    private int[] rangesUsedFrom(int level) {
        BitSet offsets = new BitSet();
        Stream.concat(reading.get(level).stream(), overwriting.get(level).stream())
                .forEach(indexed -> {
                    offsets.set(0);
                    Arrays.stream(base.levelsOf(indexed.term())).forEach(other -> offsets.set(other - level));
                });
        IntStream.Builder ends = IntStream.builder();
        for (int from = offsets.nextSetBit(0); from >= 0; from = offsets.nextSetBit(offsets.nextClearBit(from))) {
            ends.add(level + from).add(level + offsets.nextClearBit(from));
        }
        return ends.build().toArray();
    }

    boolean uses(int level, int first, int last) {
        int[] ends = used[level];
        int found = Arrays.binarySearch(ends, first);
        int next = found >= 0 ? found + 1 : ~found;
        return next % 2 == 1 || (next < ends.length && ends[next] <= last);
    }
}
