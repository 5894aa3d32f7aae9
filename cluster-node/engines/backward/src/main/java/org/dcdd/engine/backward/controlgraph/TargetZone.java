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
 * A zone of one control state whose reachability matters: part of a query's target if {@code error} is null, and
 * otherwise a zone that meets this {@link ModelFault} or {@link NoVerdictException}.
 */
public record TargetZone(Dbm zone, @Nullable RuntimeException error) {
    /**
     * Runs work on a zone. If it throws a model error, the failing valuations are added to {@code errors}, and the work
     * runs again on each zone of the remainder. So the work must keep nothing from a run that throws.
     *
     * @param failingPart gives, after a throw, the valuations that reached the error
     */
    static void runAvoidingErrors(
            Dbm whole, Consumer<Dbm> work, Function<Dbm, Federation> failingPart, List<TargetZone> errors) {
        Deque<Dbm> remaining = new ArrayDeque<>(List.of(whole));
        while (!remaining.isEmpty()) {
            Dbm next = remaining.remove();
            try {
                work.accept(next);
            } catch (ModelFault | NoVerdictException error) {
                Federation part = failingPart.apply(next);
                Federation failing = part.isEmpty() ? Federation.of(next) : part;
                failing.zones().forEach(zone -> errors.add(new TargetZone(zone, error)));
                remaining.addAll(Federation.of(next).minus(failing).zones());
            }
        }
    }

    public Constraints constraints() {
        return MinimalConstraints.of(zone);
    }
}
