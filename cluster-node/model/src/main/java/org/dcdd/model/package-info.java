/**
 * A network of timed automata, in one form for every input language. Start at {@link org.dcdd.model.Network}.
 *
 * <p>Nothing here has a name left to look up. Templates are instantiated, selections and branchpoints expanded, and
 * arrays and records flattened into numbered cells (integers), clocks and channels.
 */
@NullMarked
package org.dcdd.model;

import org.jspecify.annotations.NullMarked;
