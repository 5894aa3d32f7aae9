package org.dcdd.job;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.dcdd.checker.Crews;
import org.dcdd.checker.Options;
import org.dcdd.checker.Venues;
import org.dcdd.checker.search.Allowance;
import org.dcdd.checker.search.SearchOrder;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.LocalChain;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.store.Overlap;
import org.dcdd.diagram.store.StoreFactory;

/** A job's options, checked. */
public record Choices(
        Engine engine,
        Store store,
        Overlap overlap,
        NodeFormat format,
        SearchOrder order,
        Options.TraceKind traces,
        OptionalInt groupSize,
        OptionalInt threads,
        Limits limits) {

    public static final int MAX_THREADS = 256;

    private static final List<String> ONLY_FOR_ZONES = List.of("store", "overlap", "search", "group-size");

    /** How to search. */
    public enum Engine {
        ZONES,
        SATURATION
    }

    /** How explored zones are kept. */
    public enum Store {
        CDD,
        DBM
    }

    /** @throws Refusal if an option is unknown, or has a value that it cannot have */
    public static Choices of(Map<String, String> options) {
        Map<String, String> unread = new TreeMap<>(options);
        Choices choices = new Choices(
                take(unread, "engine", List.of(Engine.values())),
                take(unread, "store", List.of(Store.CDD, Store.DBM)),
                take(unread, "overlap", List.of(Overlap.GUARDED, Overlap.NEVER)),
                take(unread, "node-format", List.of(NodeFormat.PACKED, NodeFormat.SPARSE, NodeFormat.PLAIN)),
                take(unread, "search", List.of(SearchOrder.AUTO, SearchOrder.BFS, SearchOrder.DFS)),
                take(unread, "trace", List.of(Options.TraceKind.values())),
                takeCount(unread, "group-size", Short.MAX_VALUE),
                takeCount(unread, "threads", MAX_THREADS),
                Limits.take(unread));
        if (!unread.isEmpty()) {
            throw new Refusal("there is no option " + String.join(" or ", unread.keySet()));
        }
        List<String> idle = ONLY_FOR_ZONES.stream().filter(options::containsKey).toList();
        if (choices.engine == Engine.SATURATION && !idle.isEmpty()) {
            throw new Refusal("--" + idle.get(0) + " is for --engine zones, and means nothing to --engine saturation");
        }
        return choices;
    }

    /** The first of the allowed values is the default. */
    private static <E extends Enum<E>> E take(Map<String, String> unread, String option, List<E> allowed) {
        String value = unread.remove(option);
        return allowed.stream()
                .filter(choice -> value == null || choice.name().equalsIgnoreCase(value))
                .findFirst()
                .orElseThrow(() -> new Refusal("--" + option + " must be "
                        + allowed.stream().map(Choices::spelling).collect(Collectors.joining(" or ")) + ", not '"
                        + value + "'"));
    }

    private static OptionalInt takeCount(Map<String, String> unread, String option, int most) {
        String value = unread.remove(option);
        if (value == null) {
            return OptionalInt.empty();
        }
        int count = value.matches("\\d{1,9}") ? Integer.parseInt(value) : 0;
        if (count < 1 || count > most) {
            throw new Refusal("--" + option + " must be from 1 to " + most + ", not '" + value + "'");
        }
        return OptionalInt.of(count);
    }

    public static String spelling(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** @throws Refusal if the job asks for larger groups than there are members */
    public int groupSizeAmong(int members, int byDefault) {
        if (groupSize.orElse(1) > members) {
            throw new Refusal("the group size is " + groupSize.getAsInt() + ", but the cluster has only " + members
                    + (members == 1 ? " member" : " members"));
        }
        return engine == Engine.SATURATION ? members : groupSize.orElse(Math.min(byDefault, members));
    }

    /** Stores whose diagrams, if they have any, lie on these chains. */
    public StoreFactory stores(Supplier<LayerChain> chains) {
        return store == Store.DBM ? StoreFactory.lists() : StoreFactory.diagrams(overlap, format, chains);
    }

    /** This process's threads. */
    public Workplace embedded() {
        Allowance allowance = embeddedAllowance();
        int threadCount = threads.orElse(Math.min(Runtime.getRuntime().availableProcessors(), MAX_THREADS));
        return new Workplace(
                Crews.embedded(embeddedStores(), threadCount, allowance),
                Venues.embedded(format, List.of(allowance)),
                allowance);
    }

    /** What keeps the explored states. */
    String storeName() {
        return engine == Engine.SATURATION ? "mdd" : spelling(store);
    }

    private Allowance embeddedAllowance() {
        return Allowance.embedded(limits.memory().orElse(Heap.defaultBudget()));
    }

    StoreFactory embeddedStores() {
        Allowance allowance = embeddedAllowance();
        return stores(() -> new LocalChain(allowance::requireWithinReach));
    }
}
