package org.dcdd.cli;

import org.dcdd.actors.LocalCluster;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.layer.LayerChain;
import org.jspecify.annotations.Nullable;

/** The members of one run. Akka takes seconds to start, so a run without members loads none of it. */
final class Members implements AutoCloseable {
    private @Nullable LocalCluster cluster;
    private String failure = "the members have not been started";

    /** If they cannot start, every search that needs them ends without a verdict and says why. */
    void start(int count) {
        try {
            cluster = LocalCluster.start(count);
        } catch (ChainFailure e) {
            failure = String.valueOf(e.getMessage());
        }
    }

    LayerChain openChain(int dimension) {
        if (cluster == null) {
            throw new ChainFailure(failure);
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
