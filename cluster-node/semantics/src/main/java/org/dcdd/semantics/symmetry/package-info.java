/**
 * Scalarset symmetry reduction (Ip and Dill; Hendriks and others). An <em>identity</em> is a value of a scalarset,
 * usually a process id. Scalarsets are inferred and then proved, so plain integers work like declared scalar sets, in
 * every input language. Start at {@link org.dcdd.semantics.symmetry.SymmetryAnalysis}, which runs steps 1 and 2.
 *
 * <ol>
 *   <li>Guess. {@code SymbolTable} finds the indices in names, and {@code ScalarsetInference} unifies them with the
 *       types of variables. Soundness does not depend on the guess.
 *   <li>Prove. {@code ScalarsetSplitter} proposes permutations. {@code SymmetryProof} accepts one if the permuted code
 *       has the same {@code NormalForms} as the original. The result is a {@code SymmetryGroup}.
 *   <li>Reduce. During the search, {@code Canonicaliser} maps each state to its canonical form, and {@code
 *       SymmetricProcessFilter} skips redundant actions.
 * </ol>
 */
@NullMarked
package org.dcdd.semantics.symmetry;

import org.jspecify.annotations.NullMarked;
