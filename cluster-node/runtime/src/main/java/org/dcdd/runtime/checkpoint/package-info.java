/**
 * The records in which a checkpoint describes an unfinished run. Start with
 * {@link org.dcdd.runtime.checkpoint.ResumeState}. Checkpoints store the names of their components, so those must not
 * change.
 */
@NullMarked
package org.dcdd.runtime.checkpoint;

import org.jspecify.annotations.NullMarked;
