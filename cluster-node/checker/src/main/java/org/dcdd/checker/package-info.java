/** Answers queries about a network. {@link org.dcdd.checker.Verifier} is the way in, and the rest here is its vocabulary. */
@NullMarked
package org.dcdd.checker;

import org.jspecify.annotations.NullMarked;
