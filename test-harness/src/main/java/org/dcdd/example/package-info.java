/** Programs that use only the public API. Each is one file, so {@code java} can run it from its source. */
@NullMarked
package org.dcdd.example;

import org.jspecify.annotations.NullMarked;
