package org.dcdd.checker.graph;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dcdd.checker.analysis.ClockAnalysis;
import org.dcdd.model.Network;
import org.dcdd.model.Range;
import org.dcdd.model.code.Machine;
import org.dcdd.model.code.Program;
import org.dcdd.zone.Bounds;

/** A compiled and indexed network. It is immutable, and makes the mutable objects that walk it. */
public final class Semantics {
    final EdgeIndex index;
    final Invariants invariants;
    final int ceiling;
    private final Program program;

    public Semantics(ClockAnalysis analysis) {
        this(analysis.network(), analysis.ceiling());
    }

    private Semantics(Network network, int ceiling) {
        this.ceiling = ceiling;
        this.program = new Program(network);
        this.index = new EdgeIndex(program);
        this.invariants = new Invariants(program.network(), ceiling);
    }

    /** For a search that assumes nothing about the values that clocks meet. */
    public static Semantics withoutCeiling(Network network) {
        return new Semantics(network, Bounds.MAX_CONSTANT);
    }

    public Program program() {
        return program;
    }

    public Network network() {
        return program.network();
    }

    /** The range of each int of a discrete state. */
    public List<Range> layout() {
        return Stream.concat(
                        network().cells().stream()
                                .map(cell -> cell.metaVariable() == null ? cell.range() : Range.of(cell.initial())),
                        network().processes().stream()
                                .map(process -> new Range(0, process.locations().size() - 1)))
                .toList();
    }

    public Transitions newTransitions(int dimension) {
        return new Transitions(this, dimension);
    }

    /** A function that gives the {@link Stay} of a reachable discrete state. Each call reuses the same object. */
    public Function<int[], Stay> newStayFinder() {
        Stay stay = new Stay(this);
        Machine machine = new Machine(network());
        return discrete -> {
            machine.load(discrete);
            stay.enter(machine);
            stay.checkUrgentChannels(machine);
            return stay;
        };
    }
}
