/**
 * A model after name resolution and type checking, and before it is reduced to what exact checking needs. Start at
 * {@link org.dcdd.model.typed.TypedModel}; {@link org.dcdd.model.typed.Flattener} makes the network from it.
 */
@NullMarked
package org.dcdd.model.typed;

import org.jspecify.annotations.NullMarked;
