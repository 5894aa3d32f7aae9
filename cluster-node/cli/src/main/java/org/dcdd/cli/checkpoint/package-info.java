/**
 * Checkpoints on disk, where the command runs. {@link org.dcdd.cli.checkpoint.Checkpoints} keeps them for a job, wherever
 * that runs, and knows of their records only that the first is a manifest.
 */
@NullMarked
package org.dcdd.cli.checkpoint;

import org.jspecify.annotations.NullMarked;
