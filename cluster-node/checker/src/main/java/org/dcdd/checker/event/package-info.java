/**
 * A network as levels and events, for saturation. Labels are run on terms in place of numbers, which gives each action
 * and the tick of integer time as one term. Start at {@link org.dcdd.checker.event.Encoding}.
 */
@NullMarked
package org.dcdd.checker.event;

import org.jspecify.annotations.NullMarked;
