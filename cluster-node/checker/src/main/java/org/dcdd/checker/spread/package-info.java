/**
 * Searches whose parts lie on several members and talk by letters. The conductor's end is
 * {@link org.dcdd.checker.spread.RemoteWorkerGroup}, and each member runs an {@link org.dcdd.checker.spread.MemberWorker}. Nothing
 * here knows how a letter travels.
 */
@NullMarked
package org.dcdd.checker.spread;

import org.jspecify.annotations.NullMarked;
