/** Stubborn sets in states where time cannot pass, after Larsen, Mikučionis, Muñiz and Srba. Of the actions that can
 * happen in any order, only some are explored. */
@NullMarked
package org.dcdd.semantics.stubborn;

import org.jspecify.annotations.NullMarked;
