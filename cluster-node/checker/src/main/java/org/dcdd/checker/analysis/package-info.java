/**
 * Static analyses that decide how coarse zones may be without changing an answer. {@link
 * org.dcdd.checker.analysis.ClockAnalysis} studies the model once, and gives an {@link
 * org.dcdd.checker.analysis.Abstraction} for each {@link org.dcdd.checker.analysis.Precision} that a query needs.
 */
@NullMarked
package org.dcdd.checker.analysis;

import org.jspecify.annotations.NullMarked;
