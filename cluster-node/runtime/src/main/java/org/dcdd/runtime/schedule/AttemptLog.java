package org.dcdd.runtime.schedule;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.dcdd.api.Progress;
import org.dcdd.model.Network;
import org.dcdd.model.StateAccess;
import org.dcdd.runtime.engine.StatisticsUnits;
import org.jspecify.annotations.Nullable;

/** How long each method has worked on one query and how far it got, to explain an unknown verdict. Thread-safe. */
final class AttemptLog {
    /** With more zones for each discrete state, the clocks are named as the cause of a model's size. */
    private static final double MANY_ZONES_PER_STATE = 4;

    private static final int MOST_NAMES = 3;

    private record Entry(StatisticsUnits units, long nanos, Progress progress, boolean isDropped) {}

    private final Map<String, Entry> byMethod = new LinkedHashMap<>();
    private @Nullable Network network;

    synchronized void record(ScheduledSearch search, long nanos) {
        network = search.method.model.declared();
        byMethod.merge(
                search.method.definition.description(),
                new Entry(search.method.engine.units, nanos, search.latest(), false),
                (earlier, now) -> new Entry(now.units(), earlier.nanos() + now.nanos(), now.progress(), false));
    }

    synchronized void recordDropped(ScheduledMethod method) {
        byMethod.computeIfPresent(
                method.definition.description(),
                (name, entry) -> new Entry(entry.units(), entry.nanos(), entry.progress(), true));
    }

    /** The end of a reason. It is empty if only one method has run, since the statistics then say it all. */
    synchronized String summary() {
        if (byMethod.size() < 2) {
            return "";
        }
        return byMethod.entrySet().stream()
                        .map(method -> method.getKey() + describe(method.getValue()))
                        .collect(Collectors.joining(", ", "; tried ", "; "))
                + causeOfSize(
                        requireNonNull(network),
                        byMethod.values().iterator().next().progress());
    }

    private static String describe(Entry entry) {
        return String.format(
                Locale.ROOT,
                " (%.1f s, %,d %s%s)",
                entry.nanos() / 1e9,
                entry.progress().exploredStates(),
                entry.units().workUnit(),
                entry.isDropped() ? ", dropped for lack of progress" : "");
    }

    private static String causeOfSize(Network network, Progress leader) {
        double states = Math.max(1, leader.discreteStates().doubleValue());
        double zonesPerState = (leader.exploredStates() + leader.waitingStates()) / states;
        String clocks = count(network.clocks().size() - 1, "clock", "clocks");
        if (zonesPerState > MANY_ZONES_PER_STATE) {
            return String.format(Locale.ROOT, "each discrete state has %,.0f zones over %s", zonesPerState, clocks);
        }
        return String.format(
                        Locale.ROOT,
                        "%,.0f discrete states were found, over %s and the locations of %s",
                        states,
                        clocks,
                        count(network.processes().size(), "process", "processes"))
                + largestVariables(network);
    }

    private static String count(int number, String singular, String plural) {
        return number + " " + (number == 1 ? singular : plural);
    }

    /** Ranks the variables that the model writes by the bits of their ranges, over all elements and processes. */
    private static String largestVariables(Network network) {
        StateAccess updates = new StateAccess();
        network.edges().forEach(edge -> updates.with(edge.update()));
        Map<String, Double> bits = updates.cells().written().stream()
                .mapToObj(network.cells()::get)
                .filter(cell -> cell.metaVariable() == null)
                .collect(Collectors.groupingBy(
                        cell -> cell.name().replaceAll("\\[[^]]*]|\\([^)]*\\)", ""),
                        TreeMap::new,
                        Collectors.summingDouble(
                                cell -> Math.log((double) cell.range().size()))));
        String prefix = bits.size() == 1
                ? ", and the one variable that changes is "
                : ", and the variables with the most values are ";
        return bits.isEmpty()
                ? ""
                : bits.entrySet().stream()
                        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                        .limit(MOST_NAMES)
                        .map(Map.Entry::getKey)
                        .collect(Collectors.joining(", ", prefix, ""));
    }
}
