/**
 * Static analyses that decide how far zones may be extrapolated without changing a verdict. Start at {@link
 * org.dcdd.semantics.analysis.ClockAnalysis}, which gives an {@link org.dcdd.semantics.analysis.Abstraction} for each
 * {@link org.dcdd.semantics.analysis.Precision} that a query needs.
 */
@NullMarked
package org.dcdd.semantics.analysis;

import org.jspecify.annotations.NullMarked;
