/** JMH benchmarks of the search's inner loops, on the states of a real model, and of containment in each kind of diagram. The script {@code benchmarks} runs them. */
@NullMarked
package org.dcdd.harness.bench;

import org.jspecify.annotations.NullMarked;
