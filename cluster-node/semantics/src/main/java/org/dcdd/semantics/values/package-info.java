/**
 * Collects the values that {@code sup}, {@code inf} and {@code bounds} queries ask for. Start at {@link
 * org.dcdd.semantics.values.ValueCollectors}.
 */
@NullMarked
package org.dcdd.semantics.values;

import org.jspecify.annotations.NullMarked;
