/** The {@code dcdd} command: its flags, how it runs a job, what it shows meanwhile, and its exit status. */
@NullMarked
package org.dcdd.cli;

import org.jspecify.annotations.NullMarked;
