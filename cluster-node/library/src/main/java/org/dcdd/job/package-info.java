/**
 * Loads a job, runs it within its limits, and converts its results to the public records. The library, the command and
 * the cluster members all use this internal package. Start at {@link org.dcdd.job.LoadedJob} and
 * {@link org.dcdd.job.JobExecution}.
 */
@NullMarked
package org.dcdd.job;

import org.jspecify.annotations.NullMarked;
