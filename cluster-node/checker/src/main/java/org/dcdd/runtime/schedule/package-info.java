/** Runs the searches that answer the queries of a job. */
@NullMarked
package org.dcdd.runtime.schedule;

import org.jspecify.annotations.NullMarked;
