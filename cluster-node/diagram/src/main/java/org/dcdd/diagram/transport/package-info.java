/**
 * Layers that are reached by letters instead of calls. A {@link org.dcdd.diagram.transport.LayerServer} is one layer's end, and a
 * {@link org.dcdd.diagram.transport.RemoteChain} a user's. Nothing here knows how a letter travels.
 */
@NullMarked
package org.dcdd.diagram.transport;

import org.jspecify.annotations.NullMarked;
