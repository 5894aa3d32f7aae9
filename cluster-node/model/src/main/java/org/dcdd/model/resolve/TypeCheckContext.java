package org.dcdd.model.resolve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.dcdd.model.Expr;
import org.dcdd.model.LocalStorage;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Network;
import org.dcdd.model.code.ConstantEvaluator;
import org.dcdd.model.source.Diagnostics;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.LoadingBudget;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.source.Position;
import org.dcdd.model.source.Suggestions;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.Symbol;
import org.dcdd.model.typed.Type;
import org.dcdd.model.typed.TypedModel;
import org.dcdd.model.typed.TypedProcess;
import org.jspecify.annotations.Nullable;

/** The mutable state of checking one model: allocates cells, clocks and channels, and tracks faults and limits. */
public final class TypeCheckContext {
    /** A generated name takes as much memory as one term for each so many characters. */
    private static final int CHARACTERS_OF_A_TERM = 64;

    private final List<Network.Cell> cells = new ArrayList<>();
    private final List<String> clocks = new ArrayList<>(List.of("0"));
    private final List<Integer> initialClocks = new ArrayList<>(List.of(0));
    private final Map<String, Integer> texts = new HashMap<>();
    private final List<Network.Channel> channels = new ArrayList<>();
    private final LocalStorage scratch = new LocalStorage();
    private final Map<Integer, Integer> channelPriorities = new HashMap<>();
    /** Each declaration has one position object, and comparing identities is faster. */
    private final Set<Position> usedNames = Collections.newSetFromMap(new IdentityHashMap<>());

    private final PlaceholderArguments standIns;
    private final Map<String, Position> scalarSets = new TreeMap<>();

    private final Accounting optionalLabels = accountingFor(new Diagnostics());
    private Accounting accounting;
    private boolean hasInexactVariables;

    /** Where faults are reported and work is counted. */
    private record Accounting(Diagnostics diagnostics, LoadingBudget budget, ConstantEvaluator evaluator) {}

    public TypeCheckContext(Diagnostics diagnostics, PlaceholderArguments standIns) {
        this.standIns = standIns;
        this.accounting = accountingFor(diagnostics);
    }

    private Accounting accountingFor(Diagnostics diagnostics) {
        LoadingBudget budget = new LoadingBudget();
        return new Accounting(diagnostics, budget, new ConstantEvaluator(scratch, budget, diagnostics));
    }

    public Diagnostics diagnostics() {
        return accounting.diagnostics();
    }

    public LoadingBudget budget() {
        return accounting.budget();
    }

    public PlaceholderArguments standIns() {
        return standIns;
    }

    public Suggestions suggestions() {
        return diagnostics().suggestions();
    }

    public void warn(Position position, String message) {
        diagnostics().warn(position, message);
    }

    /** Checks one declaration or label. If it is faulty, reports that and returns the fallback. */
    public <T> T attempt(Supplier<T> check, T fallback) {
        return standIns.separately(() -> diagnostics().attempt(check, fallback));
    }

    public void attempt(Runnable check) {
        attempt(
                () -> {
                    check.run();
                    return true;
                },
                false);
    }

    /** Checks a label that must not keep a model from loading: it has its own budget, and its fault is a warning. */
    <T> @Nullable T optional(Supplier<T> check, String description) {
        Accounting main = accounting;
        accounting = optionalLabels;
        try {
            return check.get();
        } catch (InputException e) {
            main.diagnostics().warnOf(e.faults(), "ignoring " + description + ": ");
            return null;
        } finally {
            accounting = main;
        }
    }

    /** @param declaration where the name is declared, or null if it is predeclared */
    public void noteUse(@Nullable Position declaration) {
        if (declaration != null) {
            usedNames.add(declaration);
            standIns.noteUse(declaration);
        }
    }

    /** Counts terms against the limit. Expansion can make many from few in the text. */
    public void countTerms(long terms, Position position) {
        budget().spend(LoadingLimit.TERMS, terms, position);
    }

    /** Counts a generated name, such as {@code P(1).a[2]}, against the limit on terms. A short one is free. */
    public void countName(String name, Position position) {
        countTerms(name.length() / CHARACTERS_OF_A_TERM, position);
    }

    public long termsSoFar() {
        return budget().spent(LoadingLimit.TERMS);
    }

    /** See {@link Network#scalarSets}. */
    public void noteScalarSets(String name, Type type) {
        if (type instanceof Type.Int integer && integer.scalarSet() != null) {
            scalarSets.put(name, integer.scalarSet());
        } else if (type instanceof Type.Array array) {
            noteScalarSets(name + "[", array.index());
            noteScalarSets(name + "[" + array.index().range().min() + "]", array.element());
        } else if (type instanceof Type.Struct struct && struct.leafCount() > 0) {
            struct.layout().fields().forEach(field -> noteScalarSets(name + "." + field.name(), field.type()));
        }
    }

    /** The number of a string, which is the same for equal strings. */
    int text(String text) {
        return texts.computeIfAbsent(text, added -> texts.size());
    }

    boolean isMeta(Lvalue lvalue) {
        return lvalue.storage() == Lvalue.Storage.STATE
                && cells.get(lvalue.base()).metaVariable() != null;
    }

    boolean hasInexactVariables() {
        return hasInexactVariables;
    }

    ConstantEvaluator evaluator() {
        return accounting.evaluator();
    }

    LocalStorage scratch() {
        return scratch;
    }

    /** Adds a variable to the state. */
    Value.Stored variable(Term.Name name, Type type, InitialValues initial, boolean meta) {
        Map<Type.Space, Lvalue> lvalues = new EnumMap<>(Type.Space.class);
        lvalues.put(Type.Space.CELLS, Lvalue.at(name.text(), Lvalue.Storage.STATE, cells.size()));
        lvalues.put(Type.Space.CLOCKS, Lvalue.at(name.text(), Lvalue.Storage.CLOCK, clocks.size()));
        lvalues.put(Type.Space.CHANNELS, Lvalue.at(name.text(), Lvalue.Storage.CHANNEL, channels.size()));
        lvalues.keySet().removeIf(space -> type.size(space) == 0);
        budget().spend(LoadingLimit.INTEGERS, type.size(Type.Space.CELLS), name.position());
        budget().spend(LoadingLimit.CLOCKS, type.size(Type.Space.CLOCKS), name.position());
        budget().spend(LoadingLimit.CHANNELS, type.size(Type.Space.CHANNELS), name.position());
        countTerms(type.leafCount(), name.position());
        int first = cells.size();
        int firstClock = clocks.size();
        type.forEachLeaf(name.text(), leaf -> {
            countName(leaf.name(), name.position());
            if (leaf.type() instanceof Type.Int integer) {
                int value = initial.cells()[cells.size() - first];
                cells.add(new Network.Cell(leaf.name(), integer.range(), value, meta ? name.text() : null));
            } else if (leaf.type() instanceof Type.Clock) {
                initialClocks.add(initial.clocks().length == 0 ? 0 : initial.clocks()[clocks.size() - firstClock]);
                clocks.add(leaf.name());
            } else if (leaf.type() instanceof Type.Chan channel) {
                channels.add(new Network.Channel(leaf.name(), channel.urgent(), channel.broadcast(), 0));
            } else {
                hasInexactVariables = true;
            }
        });
        noteScalarSets(name.text(), type);
        return new Value.Stored(name.text(), type, lvalues, Value.Owner.STATE, false);
    }

    /** Allocates a constant. Only arrays and records need storage. */
    Value constant(Term.Name name, Type type, InitialValues values) {
        if (type instanceof Type.Int integer) {
            return new Value.Data(new Expr.Constant(values.cells()[0]), integer);
        }
        if (type instanceof Type.Inexact) {
            return values.leaves().get(0);
        }
        return inScratch(name, type, values.cells(), Value.Owner.CONSTANT)
                .asReadOnly()
                .withConstants(values.leaves());
    }

    /** Allocates a local variable, a parameter or a temporary. Code must write it before reading it. */
    public Value.Stored local(Term.Name name, Type type) {
        return inScratch(name, type, defaultValues(type), new Value.Owner(Value.Owner.Kind.LOCAL, scratch.size()));
    }

    /** For each cell zero or, if its range excludes that, the lower bound. */
    static int[] defaultValues(Type type) {
        return type.ranges().stream()
                .mapToInt(range -> range.contains(0) ? 0 : range.min())
                .toArray();
    }

    private Value.Stored inScratch(Term.Name name, Type type, int[] values, Value.Owner owner) {
        budget().spend(LoadingLimit.SCRATCH_CELLS, values.length, name.position());
        int first = scratch.allocate(name.position(), owner.equals(Value.Owner.CONSTANT), values);
        Lvalue lvalue = Lvalue.at(name.text(), Lvalue.Storage.SCRATCH, first);
        return new Value.Stored(
                name.text(), type, values.length == 0 ? Map.of() : Map.of(Type.Space.CELLS, lvalue), owner, false);
    }

    void setPriority(int channel, int priority) {
        channelPriorities.put(channel, priority);
    }

    /**
     * Ends the check. Channels without a priority of their own get the default.
     *
     * @throws InputException with the faults found
     */
    public TypedModel finish(
            Network.Language language,
            List<Symbol> globals,
            List<TypedProcess> processes,
            List<Network.SyncRule> rules,
            int defaultPriority) {
        diagnostics().throwIfFaulty();
        List<Network.Channel> ranked = new ArrayList<>();
        for (Network.Channel channel : channels) {
            int priority = channelPriorities.getOrDefault(ranked.size(), defaultPriority);
            ranked.add(new Network.Channel(channel.name(), channel.urgent(), channel.broadcast(), priority));
        }
        TypedModel.Storage storage = new TypedModel.Storage(
                List.copyOf(cells),
                List.copyOf(clocks),
                List.copyOf(initialClocks),
                List.copyOf(ranked),
                scratch,
                Collections.unmodifiableMap(scalarSets));
        return new TypedModel(
                language,
                List.copyOf(globals),
                List.copyOf(processes),
                List.copyOf(rules),
                defaultPriority,
                storage,
                Collections.unmodifiableSet(new HashSet<>(usedNames)));
    }
}
