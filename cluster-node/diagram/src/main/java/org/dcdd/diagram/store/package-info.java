/**
 * The passed list: for each discrete state, the zones that have been seen. {@link org.dcdd.diagram.store.ZoneStore} is
 * all that a search knows of it.
 */
@NullMarked
package org.dcdd.diagram.store;

import org.jspecify.annotations.NullMarked;
