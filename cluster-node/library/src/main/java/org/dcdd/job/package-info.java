/**
 * Between the public records and the checker: jobs are loaded, run within their limits, and their results are put in
 * the user's terms. The library, the command and the members of a cluster all go this way. It is internal.
 */
@NullMarked
package org.dcdd.job;

import org.jspecify.annotations.NullMarked;
