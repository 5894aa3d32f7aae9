/**
 * Between the protocol's records and the checker: jobs are loaded, and results are put in the user's terms. An embedded
 * run goes the same way, so nothing here touches Akka.
 */
@NullMarked
package org.dcdd.actors.job;

import org.jspecify.annotations.NullMarked;
