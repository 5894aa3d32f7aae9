/**
 * Terms: hash-consed expressions over a state that can be evaluated one level at a time. Substituting a value for the
 * topmost variable leaves a residual term, and equal terms have the same number. An event is one term, and its
 * residuals, made on demand, form its relation. Start at {@code TermFactory}; {@code TermRelations} serves the MDD.
 */
@NullMarked
package org.dcdd.engine.saturation.term;

import org.jspecify.annotations.NullMarked;
