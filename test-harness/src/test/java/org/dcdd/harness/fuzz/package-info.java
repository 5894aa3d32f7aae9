/**
 * Feeds damaged files to the readers, which must load them or refuse them with a located message. Start at {@link
 * org.dcdd.harness.fuzz.FuzzTarget}. The script {@code test-harness/fuzz} runs Jazzer on {@link
 * org.dcdd.harness.fuzz.Fuzz}, and {@code FuzzTest} repeats a fixed selection of inputs in every build.
 */
package org.dcdd.harness.fuzz;
