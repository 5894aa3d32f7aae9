/**
 * Terms: functions of a state that can be read one level at a time. Putting a value in for the topmost variable leaves
 * another term, and equal terms have the same number. So an event is one term, and its rests, which are made only when a
 * search meets them, form its relation over the levels. Start at {@link org.dcdd.engine.saturation.term.TermFactory}.
 */
@NullMarked
package org.dcdd.engine.saturation.term;

import org.jspecify.annotations.NullMarked;
