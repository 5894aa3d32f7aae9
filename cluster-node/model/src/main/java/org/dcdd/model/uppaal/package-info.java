/**
 * Reads UPPAAL's models and queries. {@link org.dcdd.model.uppaal.UppaalReader} parses either file format into one list
 * of declarations, which it turns into the typed model.
 */
@NullMarked
package org.dcdd.model.uppaal;

import org.jspecify.annotations.NullMarked;
