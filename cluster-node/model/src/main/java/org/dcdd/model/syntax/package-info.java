/** What the user wrote, as trees whose names are not yet looked up. Both input languages produce these. */
@NullMarked
package org.dcdd.model.syntax;

import org.jspecify.annotations.NullMarked;
