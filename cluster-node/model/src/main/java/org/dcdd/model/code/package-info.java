/**
 * Compiles a network's expressions, once, into trees of closures that run without allocating, and translates those that run often to bytecode. The code knows nothing of
 * zones: it reports clock constraints and clock updates to its caller. Start at {@link
 * org.dcdd.model.code.CompiledNetwork}.
 */
@NullMarked
package org.dcdd.model.code;

import org.jspecify.annotations.NullMarked;
