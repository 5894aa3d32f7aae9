package org.dcdd.api;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** A list view of {@link PackedTrace.Changes}, which decodes each step when it is read. */
final class PackedSteps extends AbstractList<TimedTrace.Action> {
    private final PackedTrace.Changes packed;

    /** For each step, the index of its first number. */
    private final int[] starts;

    /** @throws IllegalArgumentException unless every step can be read */
    PackedSteps(PackedTrace.Changes packed) {
        require(packed.texts() != null && packed.actions() != null && packed.numbers() != null);
        this.packed = packed;
        IntStream.Builder found = IntStream.builder();
        for (int at = 0; at < packed.numbers().length; at = endOfStep(at)) {
            found.add(at);
        }
        starts = found.build().toArray();
    }

    static void require(boolean valid) {
        if (!valid) {
            throw new IllegalArgumentException("a trace is damaged");
        }
    }

    private int endOfStep(int start) {
        int texts = packed.texts().size();
        requireBelow(start, texts);
        requireBelow(start + 1, packed.actions().size());
        int at = start + 2;
        for (boolean valuesAreTexts : new boolean[] {true, false, true}) {
            requireBelow(at, (packed.numbers().length - at + 1) / 2);
            for (int left = packed.numbers()[at++]; left > 0; left--, at += 2) {
                requireBelow(at, texts);
                if (valuesAreTexts) {
                    requireBelow(at + 1, texts);
                }
            }
        }
        return at;
    }

    private void requireBelow(int at, int limit) {
        require(at < packed.numbers().length && packed.numbers()[at] >= 0 && packed.numbers()[at] < limit);
    }

    static PackedTrace.Changes pack(List<TimedTrace.Action> changes) {
        if (changes instanceof PackedSteps steps) {
            return steps.packed;
        }
        Map<String, Integer> texts = new LinkedHashMap<>();
        Map<List<TimedTrace.Edge>, Integer> actions = new LinkedHashMap<>();
        ToIntFunction<String> text = word -> texts.computeIfAbsent(word, unused -> texts.size());
        IntStream.Builder numbers = IntStream.builder();
        for (TimedTrace.Action step : changes) {
            numbers.add(text.applyAsInt(step.delay()));
            numbers.add(actions.computeIfAbsent(step.edges(), unused -> actions.size()));
            write(step.state().locations(), text, text, numbers);
            write(step.state().variables(), text, Integer::intValue, numbers);
            write(step.state().clocks(), text, text, numbers);
        }
        return new PackedTrace.Changes(
                List.copyOf(texts.keySet()),
                List.copyOf(actions.keySet()),
                numbers.build().toArray());
    }

    private static <V> void write(
            Map<String, V> entries, ToIntFunction<String> names, ToIntFunction<V> values, IntStream.Builder numbers) {
        numbers.add(entries.size());
        entries.forEach((name, value) -> numbers.add(names.applyAsInt(name)).add(values.applyAsInt(value)));
    }

    @Override
    public int size() {
        return starts.length;
    }

    @Override
    public TimedTrace.Action get(int index) {
        PrimitiveIterator.OfInt numbers = Arrays.stream(packed.numbers(), starts[index], packed.numbers().length)
                .iterator();
        IntFunction<String> text = packed.texts()::get;
        return new TimedTrace.Action(
                text.apply(numbers.nextInt()),
                packed.actions().get(numbers.nextInt()),
                new TimedTrace.Snapshot(read(numbers, text), read(numbers, Integer::valueOf), read(numbers, text)));
    }

    private <V> Map<String, V> read(PrimitiveIterator.OfInt numbers, IntFunction<V> values) {
        Map<String, V> entries = new LinkedHashMap<>();
        for (int left = numbers.nextInt(); left > 0; left--) {
            entries.put(packed.texts().get(numbers.nextInt()), values.apply(numbers.nextInt()));
        }
        return entries;
    }
}
