package org.dcdd.cli.report;

import java.util.Optional;

/** Tells a writer when to leave out the rest of a long trace. */
@FunctionalInterface
public interface TraceCutoff {
    /** The reason, once there is one. A writer that has got one must stop, since the output then counts as incomplete. */
    Optional<String> reason();
}
