package org.dcdd.model.resolve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dcdd.model.source.Position;
import org.dcdd.model.syntax.Term;
import org.jspecify.annotations.Nullable;

/** A symbol table. An inner scope hides the names of the scopes around it. */
public final class Scope {
    /** @param declaration null for a predeclared name */
    record Entry(Value value, int order, @Nullable Position declaration) {}

    private final @Nullable Scope outer;
    private final Map<String, Entry> entries;
    private final int visible;
    private final long unrolledCopies;

    public Scope() {
        this(null, new HashMap<>(), Integer.MAX_VALUE, 0);
    }

    private Scope(@Nullable Scope outer, Map<String, Entry> entries, int visible, long unrolledCopies) {
        this.outer = outer;
        this.entries = entries;
        this.visible = visible;
        this.unrolledCopies = unrolledCopies;
    }

    public Scope inner() {
        return new Scope(this, new HashMap<>(), Integer.MAX_VALUE, unrolledCopies);
    }

    /** An inner scope for one of the copies of an unrolled quantifier's body. */
    Scope unrolled(long copies) {
        return new Scope(this, new HashMap<>(), Integer.MAX_VALUE, Math.max(1, unrolledCopies) * copies);
    }

    /** The number of copies that unrolled quantifiers make of the code in this scope, or 0 outside them. */
    long unrolledCopies() {
        return unrolledCopies;
    }

    /** A view that will not see what is declared here later. */
    public Scope soFar() {
        return new Scope(outer, entries, entries.size(), unrolledCopies);
    }

    public void declare(Term.Name name, Value value) {
        if (own(name.text()) != null) {
            throw name.fault("'" + name.text() + "' is already declared");
        }
        entries.put(name.text(), new Entry(value, entries.size(), name.position()));
    }

    /** Binds a name, replacing any binding that it has in this scope. */
    public void define(String name, Value value) {
        Entry known = entries.get(name);
        int order = known == null ? entries.size() : known.order();
        entries.put(name, new Entry(value, order, known == null ? null : known.declaration()));
    }

    /** Defines a second name for what is declared under another. */
    public void defineView(String view, String original, Value value) {
        entries.put(view, new Entry(value, entries.size(), declarationOf(original)));
    }

    /** Declares a name. If resolving it fails, it is bound to {@link Value.Broken}, so its uses report nothing more. */
    public void declare(Term.Name name, Supplier<Value> meaning) {
        Value value = new Value.Broken();
        try {
            value = meaning.get();
        } finally {
            declare(name, value);
        }
    }

    public @Nullable Value own(String name) {
        Entry entry = entries.get(name);
        return entry == null || entry.order() >= visible ? null : entry.value();
    }

    public @Nullable Value find(String name) {
        Entry entry = lookUp(name);
        return entry == null ? null : entry.value();
    }

    @Nullable
    Position declarationOf(String name) {
        Entry entry = lookUp(name);
        return entry == null ? null : entry.declaration();
    }

    @Nullable
    Entry lookUp(String name) {
        Entry entry = entries.get(name);
        return entry != null && entry.order() < visible ? entry : outer == null ? null : outer.lookUp(name);
    }

    List<String> ownNames() {
        return entries.keySet().stream().filter(name -> own(name) != null).toList();
    }

    List<String> names() {
        return outer == null
                ? ownNames()
                : Stream.concat(ownNames().stream(), outer.names().stream()).toList();
    }
}
