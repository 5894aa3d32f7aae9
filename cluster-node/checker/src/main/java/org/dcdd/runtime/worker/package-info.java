/**
 * Searches whose parts lie on several members and talk by letters. The conductor's end is
 * {@link org.dcdd.runtime.worker.RemoteWorkerGroup}, and each member runs an {@link org.dcdd.runtime.worker.MemberWorker}. Nothing
 * here knows how a letter travels.
 */
@NullMarked
package org.dcdd.runtime.worker;

import org.jspecify.annotations.NullMarked;
