/** jcstress tests of the diagram's tables, which threads read without a lock. The script {@code stress} runs them. */
@NullMarked
package org.dcdd.harness.stress;

import org.jspecify.annotations.NullMarked;
