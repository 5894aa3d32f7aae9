/**
 * Finds the identities of a network that can change places, and maps states to representatives. Start at
 * {@link org.dcdd.semantics.symmetry.SymmetryAnalysis}.
 *
 * <p>Names and types only suggest what might be an identity. Nothing rests on that guess: a renaming counts once
 * {@code Proof} has shown that it turns the network's own code into itself. So scalar sets and plain integers are treated
 * alike, in every input language.
 */
@NullMarked
package org.dcdd.semantics.symmetry;

import org.jspecify.annotations.NullMarked;
