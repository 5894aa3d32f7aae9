/** The exact numbers in which traces give delays and clock values. This package is not public API. */
@NullMarked
package org.dcdd.api.time;

import org.jspecify.annotations.NullMarked;
