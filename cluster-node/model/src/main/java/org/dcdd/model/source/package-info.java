/**
 * Decodes source files, and defines positions, diagnostics and the limits on loading. Start at {@link
 * org.dcdd.model.source.SourceText}.
 */
@NullMarked
package org.dcdd.model.source;

import org.jspecify.annotations.NullMarked;
