/**
 * Runs the parts of a search on threads or on cluster members. The search's own thread is the <em>driver</em>: it opens
 * one {@link org.dcdd.runtime.worker.Worker} on each member of a {@link org.dcdd.runtime.worker.WorkerGroup}, and sends them
 * a command for each round. Nothing here knows an engine, or how a message travels.
 */
@NullMarked
package org.dcdd.runtime.worker;

import org.jspecify.annotations.NullMarked;
