/**
 * The options of a job. Each is declared once, as a {@link org.dcdd.runtime.option.JobOption}. The command line's flags,
 * their validation and the manual's reference table are generated from those declarations.
 */
@NullMarked
package org.dcdd.runtime.option;

import org.jspecify.annotations.NullMarked;
