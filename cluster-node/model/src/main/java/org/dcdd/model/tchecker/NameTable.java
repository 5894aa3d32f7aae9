package org.dcdd.model.tchecker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dcdd.model.source.Suggestions;
import org.dcdd.model.syntax.Term;

/** The processes, events or locations of a model, numbered in the order of declaration and looked up by name. */
final class NameTable<T> {
    private final String kind;
    private final Suggestions suggestions;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<T> items = new ArrayList<>();

    NameTable(String kind, Suggestions suggestions) {
        this.suggestions = suggestions;
        this.kind = kind;
    }

    int add(Term.Name name, T item) {
        if (numbers.putIfAbsent(DeclarationChecks.name(name), items.size()) != null) {
            throw name.fault("the " + kind + " '" + name.text() + "' is already declared");
        }
        items.add(item);
        return items.size() - 1;
    }

    int numberOf(Term.Name name) {
        Integer number = numbers.get(DeclarationChecks.name(name));
        if (number == null) {
            throw name.fault(suggestions.unknown(kind, name.text(), numbers::keySet));
        }
        return number;
    }

    T get(Term.Name name) {
        return items.get(numberOf(name));
    }

    List<T> items() {
        return items;
    }
}
