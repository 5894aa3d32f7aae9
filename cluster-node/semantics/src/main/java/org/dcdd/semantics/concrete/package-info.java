/** The semantics on one state with exact clock values, fast enough for millions of steps. */
@NullMarked
package org.dcdd.semantics.concrete;

import org.jspecify.annotations.NullMarked;
