/**
 * Layers that are reached by letters instead of calls. A {@link org.dcdd.diagram.relay.Stage} is one layer's end, and a
 * {@link org.dcdd.diagram.relay.PostChain} a user's. Nothing here knows how a letter travels.
 */
@NullMarked
package org.dcdd.diagram.relay;

import org.jspecify.annotations.NullMarked;
