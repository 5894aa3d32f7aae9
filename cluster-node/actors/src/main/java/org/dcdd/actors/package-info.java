/**
 * A cluster member. Actors here only move letters and keep track of who works for whom; what a letter means is the
 * business of the diagram and the checker. Start at {@link org.dcdd.actors.Member}.
 *
 * <p>Each member has a {@link org.dcdd.actors.MemberActor} and a {@link org.dcdd.actors.LayerActor}. The oldest also has
 * the {@link org.dcdd.actors.Coordinator}, with a {@link org.dcdd.actors.ClientSession} for each client and a {@link
 * org.dcdd.actors.JobSupervisor} for each running job and open store.
 */
@NullMarked
package org.dcdd.actors;

import org.jspecify.annotations.NullMarked;
