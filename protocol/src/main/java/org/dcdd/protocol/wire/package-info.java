/**
 * The messages between nodes. They are not public API: a client and a cluster agree on them by the version in {@link
 * org.dcdd.protocol.wire.Hello}. Anything that may be large goes over a {@link org.dcdd.protocol.wire.Link}.
 */
@NullMarked
package org.dcdd.protocol.wire;

import org.jspecify.annotations.NullMarked;
