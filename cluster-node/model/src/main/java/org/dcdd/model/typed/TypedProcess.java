package org.dcdd.model.typed;

import java.util.List;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Drawing;
import org.dcdd.model.Statement;
import org.dcdd.model.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * One instance of a template, with its parameters bound. Nodes are numbered as in the drawing: first the locations,
 * then the branchpoints.
 *
 * @param position where the template is declared
 * @param symbols the parameters and the local declarations
 * @param edges the edges that leave locations, one for each combination of selected values, even if its guard is false
 */
public record TypedProcess(
        String name,
        Position position,
        List<Symbol> symbols,
        List<Location> locations,
        List<Branchpoint> branchpoints,
        List<Integer> initial,
        List<Edge> edges,
        int priority,
        Drawing drawing) {
    /**
     * @param invariant without the rates of hybrid clocks
     * @param clockRates the conjuncts of the invariant that hold a {@link RealExpr.Rate}, such as {@code x' == 2.5}
     */
    public record Location(
            String name,
            Position position,
            Automaton.Urgency urgency,
            Condition invariant,
            List<RealExpr> clockRates,
            @Nullable RealExpr exponentialRate) {}

    /** A node at which an edge splits into weighted branches. */
    public record Branchpoint(String name, Position position) {}

    /**
     * @param arc the index of the edge's arrow in the drawing
     * @param selection the values selected by this edge and by those that lead to it, for display
     * @param branches if the target is a branchpoint, the edges that leave it. They may use the names that this edge
     *     selects, so each edge into a branchpoint has its own.
     */
    public record Edge(
            Position position,
            int arc,
            int source,
            int target,
            String selection,
            Condition guard,
            Automaton.Sync sync,
            List<Update> updates,
            @Nullable RealExpr weight,
            List<Edge> branches) {}

    /**
     * One statement of an edge's update.
     *
     * @param exact the effect on integers and clocks
     * @param withReals the whole statement, if it has an inexact part and the model an inexact variable
     */
    public record Update(Statement exact, @Nullable RealExpr withReals) {}
}
