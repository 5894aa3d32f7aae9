/**
 * Layers that are reached by letters instead of calls. A {@link org.dcdd.diagram.relay.LayerServer} is one layer's end, and a
 * {@link org.dcdd.diagram.relay.RemoteChain} a user's. Nothing here knows how a letter travels.
 */
@NullMarked
package org.dcdd.diagram.relay;

import org.jspecify.annotations.NullMarked;
