/**
 * Feeds damaged files to the readers, which must load them or refuse them with a located message. A {@link
 * org.dcdd.harness.fuzz.Campaign} mutates the seeds of one {@link org.dcdd.harness.fuzz.Target}; a further kind of file
 * needs only a further constant there. The script {@code test-harness/fuzz} runs long campaigns.
 */
package org.dcdd.harness.fuzz;
