package org.dcdd.harness.oracle.random;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The random choices of a generator. */
record RandomChoices(Random source) {
    RandomChoices(long seed) {
        // Neighbouring seeds would otherwise begin with the same choices.
        this(new Random(new SplittableRandom(seed).nextLong()));
    }

    int below(int bound) {
        return source.nextInt(bound);
    }

    boolean chance(int oneIn) {
        return below(oneIn) == 0;
    }

    <T> T among(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    String among(String... choices) {
        return among(List.of(choices));
    }

    <T> List<T> some(int count, Supplier<T> maker) {
        return Stream.generate(maker).limit(count).toList();
    }

    /** Begins a weighted choice with the alternative that always works. */
    <T> Alternatives<T> either(int weight, Supplier<T> plain) {
        return new Alternatives<>(this, plain, new ArrayList<>()).or(weight, plain);
    }

    /**
     * A weighted choice among suppliers, each listed once per unit of weight. If one returns null, {@code plain} is
     * used.
     */
    record Alternatives<T>(RandomChoices random, Supplier<T> plain, List<Supplier<? extends @Nullable T>> listed) {
        Alternatives<T> or(int weight, Supplier<? extends @Nullable T> maker) {
            for (int copy = 0; copy < weight; copy++) {
                listed.add(maker);
            }
            return this;
        }

        Alternatives<T> or(boolean possible, int weight, Supplier<? extends @Nullable T> maker) {
            return or(possible ? weight : 0, maker);
        }

        T make() {
            T made = random.among(listed).get();
            return made == null ? plain.get() : made;
        }
    }
}
