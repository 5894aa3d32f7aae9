package org.dcdd.engine.backward.controlgraph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers distinct values from 0 in order of insertion. */
final class ValueNumbering<T> {
    private final Map<T, Integer> numbers = new HashMap<>();
    private final List<T> values = new ArrayList<>();

    int numberOf(T value) {
        int number = numbers.computeIfAbsent(value, unused -> values.size());
        if (number == values.size()) {
            values.add(value);
        }
        return number;
    }

    List<T> values() {
        return values;
    }
}
