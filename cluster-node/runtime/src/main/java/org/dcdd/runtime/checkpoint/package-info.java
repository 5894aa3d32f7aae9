/** The records with which a checkpoint says where a run stands. Checkpoints hold the names of their components. */
@NullMarked
package org.dcdd.runtime.checkpoint;

import org.jspecify.annotations.NullMarked;
