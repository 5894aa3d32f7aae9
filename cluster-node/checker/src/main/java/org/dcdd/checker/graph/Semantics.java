package org.dcdd.checker.graph;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dcdd.model.Network;
import org.dcdd.model.Range;
import org.dcdd.model.code.Machine;
import org.dcdd.model.code.Program;

/** A compiled and indexed network. It is immutable, and makes the mutable objects that walk it. */
public final class Semantics {
    private final Program program;
    private final EdgeIndex index;

    public Semantics(Network network) {
        this.program = new Program(network);
        this.index = new EdgeIndex(program);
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
                                .map(cell -> cell.metaVariable() == null
                                        ? cell.range()
                                        : new Range(cell.initial(), cell.initial())),
                        network().processes().stream()
                                .map(process -> new Range(0, process.locations().size() - 1)))
                .toList();
    }

    public Transitions newTransitions(int dimension) {
        return new Transitions(program, index, dimension);
    }

    /** A function that gives the {@link Stay} of a reachable discrete state. Each call reuses the same object. */
    public Function<int[], Stay> newStayFinder() {
        Stay stay = new Stay(program, index);
        Machine machine = new Machine(network());
        return discrete -> {
            machine.load(discrete);
            stay.enter(machine);
            stay.checkUrgentChannels(machine);
            return stay;
        };
    }
}
