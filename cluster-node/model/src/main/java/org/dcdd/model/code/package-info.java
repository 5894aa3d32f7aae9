/**
 * Compiles a network's expressions, once, into trees of closures that run on a {@link org.dcdd.model.code.EvaluationContext}
 * without allocating. The code knows nothing of zones: it reports clock constraints and clock updates to its caller.
 */
@NullMarked
package org.dcdd.model.code;

import org.jspecify.annotations.NullMarked;
