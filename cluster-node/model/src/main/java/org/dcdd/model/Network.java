package org.dcdd.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dcdd.model.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * Processes that run in parallel. The <em>discrete state</em> is an int array: the value of each cell, and then the
 * location of each process.
 *
 * @param clocks the names of the clocks, beginning with the reference clock 0
 * @param initialClocks the initial value of each clock
 * @param defaultPriority the channel priority of an edge that has no channel
 * @param scalarSets where a scalarset is declared, keyed by the name of a cell that holds its values, or by the part of
 *     a name that precedes such a value, as in {@code P(} or {@code a[0][}. Only the first element of an array is
 *     listed.
 * @param wraps whether results beyond 32 bits wrap around silently. If not, such a result stops the search.
 */
public record Network(
        Language language,
        List<Automaton> processes,
        List<Cell> cells,
        List<String> clocks,
        List<Integer> initialClocks,
        List<Channel> channels,
        List<SyncRule> rules,
        int defaultPriority,
        LocalStorage scratch,
        Map<String, Position> scalarSets,
        boolean wraps) {

    /** The largest value at which a clock can start. */
    public static final int MAX_INITIAL_CLOCK = 100_000_000;

    /** The language that the network was read from. */
    public enum Language {
        TCHECKER,
        UPPAAL
    }

    /**
     * One integer of the discrete state.
     *
     * @param metaVariable if the cell is left out of the state between steps, the name of its {@code meta} variable
     */
    public record Cell(
            String name, Range range, int initial, @Nullable String metaVariable) {}

    /** One channel, or one element of an array of them. A larger priority wins. */
    public record Channel(String name, boolean urgent, boolean broadcast, int priority) {}

    /** TChecker's synchronisation: the participants move together, and their updates run in this order. */
    public record SyncRule(List<Participant> participants) {}

    /** One process and its event in a rule. A weak participant joins only if it has an edge with the event. */
    public record Participant(int process, int event, boolean weak) {}

    public int stateLength() {
        return cells.size() + processes.size();
    }

    /** The index of a process's location in the discrete state. */
    public int locationIndex(int process) {
        return cells.size() + process;
    }

    /** The text {@code x - y}, or {@code x} if clock 0 is subtracted. A search may add a clock for the total time. */
    public String difference(int clock, int subtracted) {
        return (clock < clocks.size() ? clocks.get(clock) : "(total time)")
                + (subtracted == 0 ? "" : " - " + clocks.get(subtracted));
    }

    /** The edges of all processes, in order. */
    public List<Automaton.Edge> edges() {
        return processes.stream().flatMap(process -> process.edges().stream()).toList();
    }

    /** A channel that a label can denote. All that it can denote agree in being urgent, and in being broadcast. */
    public Channel channelOf(Automaton.Sync.OnChannel sync) {
        return channels.get(sync.channel().base());
    }

    public boolean clocksStartAtZero() {
        return initialClocks.stream().allMatch(value -> value == 0);
    }

    public boolean hasPriorities() {
        return channels.stream().anyMatch(channel -> channel.priority() != defaultPriority)
                || processes.stream().anyMatch(process -> process.priority() != 0);
    }

    /** Every discrete state in which each process is in an initial location. */
    public List<int[]> initialStates() {
        int[] first = new int[stateLength()];
        for (int cell = 0; cell < cells.size(); cell++) {
            first[cell] = cells.get(cell).initial();
        }
        List<int[]> states = new ArrayList<>(List.of(first));
        for (int process = 0; process < processes.size(); process++) {
            List<int[]> extended = new ArrayList<>();
            List<Integer> initial = processes.get(process).initial();
            for (int[] state : states) {
                for (int location : initial) {
                    int[] chosen = initial.size() == 1 ? state : state.clone();
                    chosen[locationIndex(process)] = location;
                    extended.add(chosen);
                }
            }
            states = extended;
        }
        return states;
    }

    /** The same network, with a {@code meta} variable turned into an ordinary one. */
    public Network keepingInState(String metaVariable) {
        List<Cell> changed = cells.stream()
                .map(cell -> metaVariable.equals(cell.metaVariable())
                        ? new Cell(cell.name(), cell.range(), cell.initial(), null)
                        : cell)
                .toList();
        return with(changed, wraps);
    }

    /** The same network, in which results beyond 32 bits wrap around without notice. */
    public Network wrapping() {
        return with(cells, true);
    }

    private Network with(List<Cell> newCells, boolean newWraps) {
        return new Network(
                language,
                processes,
                newCells,
                clocks,
                initialClocks,
                channels,
                rules,
                defaultPriority,
                scratch,
                scalarSets,
                newWraps);
    }
}
