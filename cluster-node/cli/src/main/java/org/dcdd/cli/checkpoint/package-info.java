/**
 * Checkpoint files, on the machine where the command runs. Start at {@link org.dcdd.cli.checkpoint.Checkpoints}, which
 * stores the records of a local or a cluster job. It interprets only the first record, the manifest.
 */
@NullMarked
package org.dcdd.cli.checkpoint;

import org.jspecify.annotations.NullMarked;
