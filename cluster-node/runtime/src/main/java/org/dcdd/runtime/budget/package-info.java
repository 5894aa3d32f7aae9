/**
 * The limits and statistics that all engines share. {@link org.dcdd.runtime.budget.MemoryBudget} bounds a search's
 * memory, {@link org.dcdd.runtime.budget.ProgressListener} watches and stops it, and
 * {@link org.dcdd.runtime.budget.SearchStatistics} reports its work.
 */
@NullMarked
package org.dcdd.runtime.budget;

import org.jspecify.annotations.NullMarked;
