/**
 * Reads UPPAAL's models and queries. Both file formats become one list of declarations, which {@link
 * org.dcdd.model.uppaal.UppaalReader} instantiates.
 */
@NullMarked
package org.dcdd.model.uppaal;

import org.jspecify.annotations.NullMarked;
