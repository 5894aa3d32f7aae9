/**
 * What travels between nodes. None of it is public API: a client and a cluster agree on it by the version in {@link
 * org.dcdd.protocol.wire.Hello}. Anything that may be large goes over a {@link org.dcdd.protocol.wire.Link}.
 */
@NullMarked
package org.dcdd.protocol.wire;

import org.jspecify.annotations.NullMarked;
