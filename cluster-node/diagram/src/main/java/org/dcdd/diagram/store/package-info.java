/**
 * The passed list: for each discrete state, the zones that have been seen. A search knows only the interface
 * {@code ZoneStore}. {@code CddStore}, {@code CmdStore} and {@code DbmStore} implement it, and {@code StoreFactory}
 * opens them.
 */
@NullMarked
package org.dcdd.diagram.store;

import org.jspecify.annotations.NullMarked;
