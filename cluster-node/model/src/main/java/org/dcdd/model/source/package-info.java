/** Text as users save it, positions in it, and the faults and warnings that point there. */
@NullMarked
package org.dcdd.model.source;

import org.jspecify.annotations.NullMarked;
