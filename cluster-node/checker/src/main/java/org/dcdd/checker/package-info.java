/** Answers queries about a network. Each {@link org.dcdd.checker.Engine} is a way in: {@link
 * org.dcdd.checker.Verifier} over zones, and {@link org.dcdd.checker.Saturator} over sets of states. */
@NullMarked
package org.dcdd.checker;

import org.jspecify.annotations.NullMarked;
