/**
 * Static analyses that decide how coarse zones may be without changing an answer. {@link
 * org.dcdd.semantics.analysis.ClockAnalysis} studies the model once, and gives an {@link
 * org.dcdd.semantics.analysis.Abstraction} for each {@link org.dcdd.semantics.analysis.Precision} that a query needs.
 */
@NullMarked
package org.dcdd.semantics.analysis;

import org.jspecify.annotations.NullMarked;
