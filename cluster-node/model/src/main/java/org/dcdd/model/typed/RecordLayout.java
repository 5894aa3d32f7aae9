package org.dcdd.model.typed;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dcdd.model.Range;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.Suggestions;
import org.dcdd.model.syntax.Term;

/**
 * The fields of a record and their offsets, computed once. Through {@code typedef}, a few lines can declare a record
 * with a million leaves, which each use must not traverse again.
 */
public final class RecordLayout {
    private record Comparison(RecordLayout other, boolean withRanges) {}

    private final List<Type.Field> fields;
    private final Map<String, Integer> numbers = new HashMap<>();
    /** For each address space, the offset of each field, followed by the record's size. */
    private final Map<Type.Space, int[]> offsets = new EnumMap<>(Type.Space.class);

    private final long leafCount;
    private final int depth;
    private final Map<Comparison, Boolean> compared = new HashMap<>();

    public RecordLayout(List<Type.Field> fields) {
        this.fields = fields;
        fields.forEach(field -> numbers.put(field.name(), numbers.size()));
        for (Type.Space space : Type.Space.values()) {
            int[] starts = new int[fields.size() + 1];
            for (int field = 0; field < fields.size(); field++) {
                starts[field + 1] = starts[field] + typeOf(field).size(space);
            }
            offsets.put(space, starts);
        }
        leafCount = fields.stream().mapToLong(field -> field.type().leafCount()).sum();
        depth = 1
                + fields.stream().mapToInt(field -> field.type().depth()).max().orElse(0);
    }

    public List<Type.Field> fields() {
        return fields;
    }

    public Type typeOf(int field) {
        return fields.get(field).type();
    }

    /** @throws InputException if there is no such field */
    public int numberOf(Term.Name name, Suggestions suggestions) {
        Integer number = numbers.get(name.text());
        if (number == null) {
            throw name.fault(suggestions.unknown("field", name.text(), numbers::keySet))
                    .as(InputException.Kind.DEFINITE);
        }
        return number;
    }

    public int offset(int field, Type.Space space) {
        return requireNonNull(offsets.get(space))[field];
    }

    /** The number of leaves before a field. */
    public int leavesBefore(int field) {
        return fields.stream()
                .limit(field)
                .mapToInt(earlier -> (int) earlier.type().leafCount())
                .sum();
    }

    int size(Type.Space space) {
        return offset(fields.size(), space);
    }

    long leafCount() {
        return leafCount;
    }

    int depth() {
        return depth;
    }

    Range rangeOf(int cell) {
        // The cell lies in the last field that begins at or before it. Fields without cells may begin there too.
        int low = 0;
        int high = fields.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) / 2;
            if (offset(middle, Type.Space.CELLS) <= cell) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return typeOf(low).rangeOf(cell - offset(low, Type.Space.CELLS));
    }

    boolean matches(RecordLayout other, boolean withRanges) {
        Comparison comparison = new Comparison(other, withRanges);
        Boolean same = compared.get(comparison);
        if (same == null) {
            same = fields.size() == other.fields.size()
                    && IntStream.range(0, fields.size())
                            .allMatch(field -> typeOf(field).matches(other.typeOf(field), withRanges));
            compared.put(comparison, same);
        }
        return same;
    }
}
