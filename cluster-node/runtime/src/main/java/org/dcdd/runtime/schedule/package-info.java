/**
 * Runs the searches that answer a job's queries, for any engine. Start with {@link
 * org.dcdd.runtime.schedule.QueryScheduler}.
 */
@NullMarked
package org.dcdd.runtime.schedule;

import org.jspecify.annotations.NullMarked;
