package org.dcdd.harness.cluster;

import java.nio.file.Path;
import java.util.List;

/** Where the members of a {@link ProcessCluster} run. Hosts are numbered from 0, and made when they are first used. */
public sealed interface Hosts extends AutoCloseable permits Hosts.Loopback, NamespaceNetwork {
    /**
     * The network that {@code test-harness/network} has asked for, or else loopback.
     *
     * @param folder takes the sockets and logs of a network
     */
    static Hosts fromEnvironment(Path folder) {
        String link = System.getenv("HARNESS_LINK");
        return link == null ? new Loopback() : new NamespaceNetwork(NamespaceNetwork.Link.parse(link), folder);
    }

    String addressOf(int host);

    /** The words before a command that make it run on the host. */
    List<String> commandPrefix(int host);

    @Override
    void close();

    /** All members run beside this process. */
    record Loopback() implements Hosts {
        @Override
        public String addressOf(int host) {
            return "127.0.0.1";
        }

        @Override
        public List<String> commandPrefix(int host) {
            return List.of();
        }

        @Override
        public void close() {}
    }
}
