/**
 * Reads a model in any format. Start at {@link org.dcdd.model.read.ModelReader}.
 *
 * <p>The text is parsed into {@code syntax} trees, checked by {@code resolve} into a {@code typed} model, and flattened
 * into a network. The packages {@code uppaal} and {@code tchecker} drive these steps for their languages.
 */
@NullMarked
package org.dcdd.model.read;

import org.jspecify.annotations.NullMarked;
