/**
 * A cluster member, built on Akka. The actors only route messages and track which member works on which job; the
 * diagram and the engines interpret the messages. Start at {@link org.dcdd.actors.Member}.
 *
 * <p>Each member has a {@link org.dcdd.actors.MemberActor} and a {@link org.dcdd.actors.LayerActor}. The oldest also
 * has the {@link org.dcdd.actors.Coordinator}, with a {@link org.dcdd.actors.ClientSession} for each client and a
 * {@link org.dcdd.actors.JobSupervisor} for each running job and open store.
 */
@NullMarked
package org.dcdd.actors;

import org.jspecify.annotations.NullMarked;
