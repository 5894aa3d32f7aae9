/**
 * Runs the layers of a diagram on the members of an Akka cluster. Actors here only move batches; what a batch means is
 * the diagram's business. Start at {@link org.dcdd.actors.LocalCluster}.
 */
@NullMarked
package org.dcdd.actors;

import org.jspecify.annotations.NullMarked;
