/** Flat storage without an object per entry. Nothing here is thread-safe unless it says so. */
@NullMarked
package org.dcdd.diagram.memory;

import org.jspecify.annotations.NullMarked;
