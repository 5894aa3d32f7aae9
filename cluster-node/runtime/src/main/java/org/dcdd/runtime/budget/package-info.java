/**
 * What every engine is held to and accounts for: the memory that it may hold, the pulse by which it is watched and
 * stopped, and the effort that it has made.
 */
@NullMarked
package org.dcdd.runtime.budget;

import org.jspecify.annotations.NullMarked;
