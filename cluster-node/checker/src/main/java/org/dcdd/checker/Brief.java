package org.dcdd.checker;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dcdd.checker.analysis.Abstraction;
import org.dcdd.checker.analysis.ClockAnalysis;
import org.dcdd.checker.analysis.Diagonal;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.event.Encoding;
import org.dcdd.checker.event.Lineup;
import org.dcdd.checker.event.Suitability;
import org.dcdd.checker.graph.NoVerdict;
import org.dcdd.checker.graph.Semantics;
import org.dcdd.checker.graph.StatePredicate;
import org.dcdd.checker.search.Lookout;
import org.dcdd.checker.search.Origin;
import org.dcdd.checker.search.Recipe;
import org.dcdd.checker.search.SearchOrder;
import org.dcdd.checker.symmetry.Group;
import org.dcdd.checker.symmetry.Symmetries;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.model.Condition;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.code.Program;

/** All that a member needs to know, beside the model and the queries, to take part in one exploration. */
public final class Brief {
    private final Assumptions assumptions;
    private final Precision precision;
    private final SearchOrder order;

    /** Whether to use the symmetry that the served queries share: zones are then reduced, and a saturation has regions. */
    private final boolean symmetric;
    /** The index of the query that each lookout serves. */
    private final List<Integer> served;

    Brief(Assumptions assumptions, Precision precision, SearchOrder order, boolean symmetric, List<Integer> served) {
        this.symmetric = symmetric;
        this.assumptions = assumptions;
        this.precision = precision;
        this.order = order;
        this.served = served;
    }

    public Recipe recipe(Network network, List<Query> queries) {
        ClockAnalysis analysis = assumptions.analyse(network, queries);
        Group group = symmetric
                ? symmetryIn(new Symmetries(analysis.network(), queries)).group()
                : Group.NONE;
        return recipe(new Semantics(analysis), analysis.abstraction(precision), group, queries);
    }

    private Symmetries.Finding symmetryIn(Symmetries symmetries) {
        return symmetries.under(served.get(0));
    }

    Recipe recipe(Semantics semantics, Abstraction abstraction, Group group, List<Query> queries) {
        return new Recipe(
                semantics,
                abstraction,
                group,
                () -> served.stream()
                        .map(index -> lookout(queries.get(index).property(), semantics, abstraction))
                        .toList(),
                order,
                assumptions.needsPaths());
    }

    public Encoding encoding(Network network, List<Query> queries) {
        ClockAnalysis analysis = assumptions.analyse(network, queries);
        return encoding(
                new Program(analysis.network()), analysis, new Symmetries(analysis.network(), queries), queries);
    }

    /** @throws NoVerdict if saturation is not exact here */
    Encoding encoding(Program program, ClockAnalysis analysis, Symmetries symmetries, List<Query> queries) {
        Abstraction abstraction = analysis.abstraction(precision);
        List<Query> asked = served.stream().map(queries::get).toList();
        if (symmetric) {
            return Encoding.ofRegions(
                    program, Lineup.of(analysis, abstraction, symmetryIn(symmetries)), analysis.ceiling(), asked);
        }
        Suitability.require(abstraction);
        return Encoding.ofTicks(program, abstraction.caps(), analysis.ceiling(), asked);
    }

    private Lookout lookout(Query.Property property, Semantics semantics, Abstraction abstraction) {
        if (property instanceof Query.Measure measure) {
            Gauges gauges = new Gauges(semantics, abstraction, measure);
            return (discrete, zone) -> reportIf(gauges.read(discrete, zone.get(), Origin.NO_NODE));
        }
        if (property instanceof Query.Reach reach && precision.observed()) {
            return new Earliest(semantics, precision, reach.target());
        }
        Condition sought = property instanceof Query.Reach reach
                ? reach.target()
                : property instanceof Query.LeadsTo leadsTo ? leadsTo.premise() : Condition.always();
        StatePredicate predicate = new StatePredicate(semantics, abstraction.dimension(), sought);
        return (discrete, zone) -> reportIf(predicate.mayHoldAt(discrete)
                && !predicate.where(discrete, zone.get()).isEmpty());
    }

    private static Lookout.Interest reportIf(boolean matters) {
        return matters ? Lookout.Interest.REPORT : Lookout.Interest.PASS;
    }

    public void writeTo(Batch out) {
        writeAll(assumptions.keptInState(), out, out::writeString);
        out.writeInt(assumptions.leastCeiling());
        out.writeBoolean(assumptions.needsPaths());
        out.writeString(precision.match().name());
        writeAll(
                precision.bounds().entrySet(),
                out,
                bound -> out.writeInts(new int[] {
                    bound.getKey(), bound.getValue().lower(), bound.getValue().upper()
                }));
        writeAll(
                precision.diagonals(),
                out,
                diagonal -> out.writeInts(
                        new int[] {diagonal.left(), diagonal.right(), diagonal.first(), diagonal.last()}));
        out.writeBoolean(precision.observed());
        out.writeString(order.name());
        out.writeBoolean(symmetric);
        writeAll(served, out, out::writeInt);
    }

    /** The diagonals keep their order, because it decides the ranks of successors, from which paths are rebuilt. */
    public static Brief readFrom(Batch in) {
        Assumptions assumptions = new Assumptions(readAll(in, in::readString), in.readInt(), in.readBoolean());
        Precision precision = new Precision(
                Precision.Match.valueOf(in.readString()),
                readAll(in, () -> Map.entry(in.readInt(), new Precision.Bound(in.readInt(), in.readInt()))).stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)),
                new LinkedHashSet<>(
                        readAll(in, () -> new Diagonal(in.readInt(), in.readInt(), in.readInt(), in.readInt()))),
                in.readBoolean());
        return new Brief(
                assumptions,
                precision,
                SearchOrder.valueOf(in.readString()),
                in.readBoolean(),
                readAll(in, in::readInt));
    }

    private static <T> void writeAll(Collection<T> items, Batch out, Consumer<T> writer) {
        out.writeInt(items.size());
        items.forEach(writer);
    }

    private static <T> List<T> readAll(Batch in, Supplier<T> reader) {
        return IntStream.range(0, in.readInt()).mapToObj(index -> reader.get()).toList();
    }
}
