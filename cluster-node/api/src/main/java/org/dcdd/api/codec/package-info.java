/** The binary form that checkpoints and the messages between nodes share. This package is not public API. */
@NullMarked
package org.dcdd.api.codec;

import org.jspecify.annotations.NullMarked;
