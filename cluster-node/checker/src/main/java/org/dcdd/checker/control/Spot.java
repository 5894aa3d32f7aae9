package org.dcdd.checker.control;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dcdd.checker.graph.NoVerdict;
import org.dcdd.model.ModelFault;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;
import org.dcdd.zone.MinimalConstraints;
import org.jspecify.annotations.Nullable;

/**
 * Some valuations of one control state, whose reachability matters.
 *
 * @param trouble the {@link ModelFault} or the {@link NoVerdict} that they meet, or null if they are a query's target
 */
public record Spot(Dbm zone, @Nullable RuntimeException trouble) {
    /**
     * Runs work on a zone. Where it meets trouble, those valuations become a spot, and the work runs again on each piece of
     * the rest. So it must keep nothing of a run that throws.
     *
     * @param troubled after a throw, the valuations that have got as far as that
     */
    static void around(Dbm whole, Consumer<Dbm> work, Function<Dbm, Federation> troubled, List<Spot> spots) {
        Deque<Dbm> pieces = new ArrayDeque<>(List.of(whole));
        while (!pieces.isEmpty()) {
            Dbm piece = pieces.remove();
            try {
                work.accept(piece);
            } catch (ModelFault | NoVerdict trouble) {
                Federation part = troubled.apply(piece);
                Federation lost = part.isEmpty() ? Federation.of(piece) : part;
                lost.zones().forEach(zone -> spots.add(new Spot(zone, trouble)));
                pieces.addAll(Federation.of(piece).minus(lost).zones());
            }
        }
    }

    public Constraints constraints() {
        return MinimalConstraints.of(zone);
    }
}
