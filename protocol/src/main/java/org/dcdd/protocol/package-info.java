/**
 * The public messages of a dcdd cluster: a {@link org.dcdd.protocol.Call} carries a {@link org.dcdd.protocol.Request}
 * to a client's actor, and {@link org.dcdd.protocol.Reply} messages come back. The other records are their parts.
 */
@NullMarked
package org.dcdd.protocol;

import org.jspecify.annotations.NullMarked;
