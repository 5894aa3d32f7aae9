/**
 * Syntax trees, whose names are not yet looked up, and the code that runs the parsers. Both languages produce these
 * trees. Start at {@link org.dcdd.model.syntax.Term}.
 */
@NullMarked
package org.dcdd.model.syntax;

import org.jspecify.annotations.NullMarked;
