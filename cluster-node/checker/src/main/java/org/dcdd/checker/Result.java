package org.dcdd.checker;

import java.time.Duration;
import org.dcdd.checker.search.Effort;
import org.dcdd.model.Query;

/**
 * An answer, and what the search that gave it had done by its end. Queries that shared a search have the same figures.
 *
 * @param resumedStates how many of the explored states came from a checkpoint
 */
public record Result(Query query, Answer answer, Effort effort, long resumedStates, Duration time) {}
