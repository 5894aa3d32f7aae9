/**
 * The public client. A {@link org.dcdd.protocol.client.DcddClient} joins a cluster as a client node. Its actor takes
 * calls and sends back replies, and its methods do the same with completion stages.
 */
@NullMarked
package org.dcdd.protocol.client;

import org.jspecify.annotations.NullMarked;
