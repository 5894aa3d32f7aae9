/** A program that uses only the public API. It is one file, so {@code java} can run it from its source. */
@NullMarked
package org.dcdd.example;

import org.jspecify.annotations.NullMarked;
