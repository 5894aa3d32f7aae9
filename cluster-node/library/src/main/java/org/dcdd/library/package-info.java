/**
 * Verifies models in the caller's process. Start at {@link org.dcdd.library.TimedModel}. The results are the records of
 * {@code org.dcdd.api}.
 */
@NullMarked
package org.dcdd.library;

import org.jspecify.annotations.NullMarked;
