package org.dcdd.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.store.Overlap;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.engine.backward.BorderExchange;
import org.dcdd.engine.zones.search.SearchOrder;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.engine.SearchOptions;

/** A job's options, checked. */
public record JobOptions(
        Engine engine,
        Store store,
        Overlap overlap,
        NodeFormat format,
        SearchOrder order,
        SearchOptions.TraceKind traces,
        Optional<BorderExchange> exchange,
        boolean crossChecks,
        Optional<Boolean> symmetry,
        OptionalInt groupSize,
        OptionalInt threads,
        Limits limits) {

    public static final int MAX_THREADS = 256;

    /** The options that mean something only to some engines. */
    private static final Map<String, List<Engine>> ENGINES_OF_OPTION = Map.of(
            "store",
            List.of(Engine.ZONES),
            "overlap",
            List.of(Engine.ZONES),
            "search",
            List.of(Engine.ZONES),
            "group-size",
            List.of(Engine.ZONES),
            "node-format",
            List.of(Engine.ZONES, Engine.SATURATION, Engine.DDD),
            "exchange",
            List.of(Engine.BACKWARD));

    /** How to search. */
    public enum Engine {
        ZONES,
        BACKWARD,
        SATURATION,
        DDD;

        /** Whether it keeps all states in one decision diagram, which spans all members. */
        public boolean saturates() {
            return this == SATURATION || this == DDD;
        }
    }

    private enum Switch {
        OFF,
        ON
    }

    /** How explored zones are kept. */
    public enum Store {
        CDD,
        CMD,
        DBM
    }

    /** @throws InvalidRequestException if an option is unknown, or has a value that it cannot have */
    public static JobOptions of(Map<String, String> options) {
        Map<String, String> unread = new TreeMap<>(options);
        JobOptions choices = new JobOptions(
                take(unread, "engine", List.of(Engine.values())),
                take(unread, "store", List.of(Store.values())),
                take(unread, "overlap", List.of(Overlap.GUARDED, Overlap.NEVER)),
                take(unread, "node-format", List.of(NodeFormat.PACKED, NodeFormat.SPARSE, NodeFormat.PLAIN)),
                take(unread, "search", List.of(SearchOrder.AUTO, SearchOrder.BFS, SearchOrder.DFS)),
                take(unread, "trace", List.of(SearchOptions.TraceKind.values())),
                unread.containsKey("exchange")
                        ? Optional.of(take(unread, "exchange", List.of(BorderExchange.values())))
                        : Optional.empty(),
                take(unread, "cross-check", List.of(Switch.values())) == Switch.ON,
                unread.containsKey("symmetry")
                        ? Optional.of(take(unread, "symmetry", List.of(Switch.ON, Switch.OFF)) == Switch.ON)
                        : Optional.empty(),
                takeCount(unread, "group-size", Short.MAX_VALUE),
                takeCount(unread, "threads", MAX_THREADS),
                Limits.take(unread));
        if (!unread.isEmpty()) {
            throw new InvalidRequestException("there is no option " + String.join(" or ", unread.keySet()));
        }
        new TreeSet<>(options.keySet()).forEach(choices::requireHeeded);
        choices.requireAbleEngine();
        return choices;
    }

    private void requireAbleEngine() {
        String lead = "--engine " + spelling(engine);
        if ((engine == Engine.BACKWARD || engine == Engine.DDD) && traces == SearchOptions.TraceKind.FASTEST) {
            throw new InvalidRequestException(
                    lead + " cannot give --trace fastest; ask for some or shortest, or use --engine zones");
        }
        if (engine != Engine.ZONES && symmetry.isPresent() && symmetry.get() != (engine == Engine.DDD)) {
            throw new InvalidRequestException(
                    lead + " cannot work with --symmetry " + (symmetry.get() ? "on" : "off") + "; use --engine zones");
        }
    }

    private void requireHeeded(String option) {
        List<Engine> heeding = ENGINES_OF_OPTION.getOrDefault(option, List.of(engine));
        if (!heeding.contains(engine)) {
            throw new InvalidRequestException("--" + option + " is for --engine " + either(heeding)
                    + ", and means nothing to --engine " + spelling(engine));
        }
    }

    private static String either(List<? extends Enum<?>> choices) {
        List<String> names = choices.stream().map(JobOptions::spelling).toList();
        int last = names.size() - 1;
        return (last == 0 ? "" : String.join(", ", names.subList(0, last)) + " or ") + names.get(last);
    }

    /** For each of these options that would suit another store or engine, and can be left in a script: why it is idle. */
    List<String> idleAmong(Set<String> given) {
        List<String> idle = new ArrayList<>();
        if (threads.orElse(1) > 1 && engine != Engine.ZONES && !crossChecks) {
            idle.add("--threads changes nothing: --engine " + spelling(engine) + " has one thread on each member");
        }
        if (given.contains("node-format") && store != Store.CDD) {
            idle.add("--node-format changes nothing under --store " + spelling(store));
        }
        if (given.contains("overlap") && store == Store.DBM) {
            idle.add("--overlap changes nothing under --store dbm");
        }
        return idle;
    }

    /** @throws InvalidRequestException if the job cannot have checkpoints */
    public void requireSaveable() {
        if (crossChecks) {
            throw new InvalidRequestException(
                    "--cross-check does not go with a checkpoint, which would hold verdicts that are not checked yet");
        }
    }

    /** The first of the allowed values is the default. */
    private static <E extends Enum<E>> E take(Map<String, String> unread, String option, List<E> allowed) {
        String value = unread.remove(option);
        return allowed.stream()
                .filter(choice -> value == null || choice.name().equalsIgnoreCase(value))
                .findFirst()
                .orElseThrow(() -> new InvalidRequestException(
                        "--" + option + " must be " + either(allowed) + ", not '" + value + "'"));
    }

    private static OptionalInt takeCount(Map<String, String> unread, String option, int most) {
        String value = unread.remove(option);
        if (value == null) {
            return OptionalInt.empty();
        }
        int count = value.matches("\\d{1,9}") ? Integer.parseInt(value) : 0;
        if (count < 1 || count > most) {
            throw new InvalidRequestException("--" + option + " must be from 1 to " + most + ", not '" + value + "'");
        }
        return OptionalInt.of(count);
    }

    public static String spelling(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** @throws InvalidRequestException if the job asks for larger groups than there are members */
    public int groupSizeAmong(int members, int byDefault) {
        if (groupSize.orElse(1) > members) {
            throw new InvalidRequestException("the group size is " + groupSize.getAsInt()
                    + ", but the cluster has only " + members + (members == 1 ? " member" : " members"));
        }
        return engine.saturates() ? members : groupSize.orElse(Math.min(byDefault, members));
    }

    /** Stores whose clock difference diagrams, if they have any, lie on these chains. */
    public StoreFactory stores(Supplier<LayerChain> chains, MemoryBudget budget) {
        return switch (store) {
            case CDD -> StoreFactory.diagrams(overlap, format, chains);
            case CMD -> StoreFactory.matrices(overlap, budget::requireWithinReach);
            case DBM -> StoreFactory.lists();
        };
    }

    /** What keeps the explored states. */
    String storeName() {
        return switch (engine) {
            case ZONES -> spelling(store);
            case BACKWARD -> "federation";
            case SATURATION, DDD -> "mdd";
        };
    }
}
