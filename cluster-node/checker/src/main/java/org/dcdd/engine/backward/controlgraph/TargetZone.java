package org.dcdd.engine.backward.controlgraph;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dcdd.model.ModelFault;
import org.dcdd.semantics.symbolic.NoVerdictException;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;
import org.dcdd.zone.MinimalConstraints;
import org.jspecify.annotations.Nullable;

/**
 * Some valuations of one control state, whose reachability matters.
 *
 * @param error the {@link ModelFault} or the {@link NoVerdictException} that they meet, or null if they are a query's target
 */
public record TargetZone(Dbm zone, @Nullable RuntimeException error) {
    /**
     * Runs work on a zone. Where it meets trouble, those valuations become a spot, and the work runs again on each piece of
     * the rest. So it must keep nothing of a run that throws.
     *
     * @param troubled after a throw, the valuations that have got as far as that
     */
    static void around(Dbm whole, Consumer<Dbm> work, Function<Dbm, Federation> troubled, List<TargetZone> spots) {
        Deque<Dbm> pieces = new ArrayDeque<>(List.of(whole));
        while (!pieces.isEmpty()) {
            Dbm piece = pieces.remove();
            try {
                work.accept(piece);
            } catch (ModelFault | NoVerdictException error) {
                Federation part = troubled.apply(piece);
                Federation lost = part.isEmpty() ? Federation.of(piece) : part;
                lost.zones().forEach(zone -> spots.add(new TargetZone(zone, error)));
                pieces.addAll(Federation.of(piece).minus(lost).zones());
            }
        }
    }

    public Constraints constraints() {
        return MinimalConstraints.of(zone);
    }
}
