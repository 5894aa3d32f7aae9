/**
 * Clusters for tests and experiments: {@link org.dcdd.harness.cluster.ProcessCluster} of real processes, on loopback or in network namespaces, and {@link
 * org.dcdd.harness.cluster.InMemoryCluster} of threads, without Akka.
 */
@NullMarked
package org.dcdd.harness.cluster;

import org.jspecify.annotations.NullMarked;
