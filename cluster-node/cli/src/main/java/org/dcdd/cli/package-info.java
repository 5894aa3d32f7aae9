/** The {@code dcdd} command: its flags, its text and JSON output, and its exit status. */
@NullMarked
package org.dcdd.cli;

import org.jspecify.annotations.NullMarked;
