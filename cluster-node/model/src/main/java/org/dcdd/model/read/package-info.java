/** The way in: reads a model file in whichever format it has. */
@NullMarked
package org.dcdd.model.read;

import org.jspecify.annotations.NullMarked;
