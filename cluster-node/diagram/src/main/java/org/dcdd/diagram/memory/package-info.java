/** Flat storage without an object per entry. Nothing here is thread-safe. */
@NullMarked
package org.dcdd.diagram.memory;

import org.jspecify.annotations.NullMarked;
