/** The sets of values that sup, inf and bounds ask for, the gauges that gather them, and the proof that a clock grows without bound. */
@NullMarked
package org.dcdd.semantics.values;

import org.jspecify.annotations.NullMarked;
