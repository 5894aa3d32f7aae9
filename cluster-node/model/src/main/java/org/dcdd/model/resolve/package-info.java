/**
 * The type checker: looks names up, checks types, and turns syntax trees into the expressions of the typed model. Both
 * languages and the queries share it. Start at {@link org.dcdd.model.resolve.TermResolver}.
 *
 * <p>Doubles, hybrid clocks and string variables are called <em>inexact</em>, since exact checking leaves them out. An
 * inexact value <em>steers</em> the model if an integer, a clock or a guard depends on it, which is refused.
 */
@NullMarked
package org.dcdd.model.resolve;

import org.jspecify.annotations.NullMarked;
