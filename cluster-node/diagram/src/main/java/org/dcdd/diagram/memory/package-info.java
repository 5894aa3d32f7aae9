/**
 * Arenas, hash tables and buffers of primitive values, with no object per entry. Diagrams and state tables are built
 * from these. Start at {@code IntArena} and {@code HashIndex}. Nothing here is thread-safe unless it says so.
 */
@NullMarked
package org.dcdd.diagram.memory;

import org.jspecify.annotations.NullMarked;
