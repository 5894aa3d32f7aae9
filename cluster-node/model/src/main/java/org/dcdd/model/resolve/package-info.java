/**
 * Looks names up, checks types, and turns syntax trees into the network's expressions. Both readers and the queries
 * share it. Start at {@link org.dcdd.model.resolve.TermResolver}.
 */
@NullMarked
package org.dcdd.model.resolve;

import org.jspecify.annotations.NullMarked;
