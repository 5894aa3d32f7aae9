package org.dcdd.cli.report;

import java.util.Optional;

/** Tells a writer when to leave out the rest of a long trace. */
@FunctionalInterface
public interface TraceCutoff {
    /** Returns the reason to stop, if any. A writer that gets one must stop, since the output counts as incomplete. */
    Optional<String> reason();
}
