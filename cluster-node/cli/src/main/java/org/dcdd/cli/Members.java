package org.dcdd.cli;

import org.dcdd.actors.LocalCluster;
import org.dcdd.diagram.layer.LayerChain;
import org.jspecify.annotations.Nullable;

/** The members of one run. Akka takes seconds to start, so none of it is loaded until a diagram needs it. */
final class Members implements AutoCloseable {
    private final int count;
    private @Nullable LocalCluster cluster;

    Members(int count) {
        this.count = count;
    }

    LayerChain openChain(int dimension) {
        if (cluster == null) {
            cluster = LocalCluster.start(count);
        }
        return cluster.openChain(dimension);
    }

    @Override
    public void close() {
        if (cluster != null) {
            cluster.close();
        }
    }
}
