/** JMH benchmarks of the search's inner loops, on the states of a real model. The script {@code benchmarks} runs them. */
@NullMarked
package org.dcdd.harness.bench;

import org.jspecify.annotations.NullMarked;
