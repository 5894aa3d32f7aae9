/**
 * Message passing between numbered endpoints, and layers that are reached that way. {@code LayerServer} is a layer's
 * end and {@code RemoteChain} the caller's end. Implementations of {@code Mailbox} decide how a message travels.
 */
@NullMarked
package org.dcdd.diagram.transport;

import org.jspecify.annotations.NullMarked;
