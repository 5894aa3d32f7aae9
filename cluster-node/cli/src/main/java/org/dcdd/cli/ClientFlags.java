package org.dcdd.cli;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The flags of a command that may join a cluster. */
final class ClientFlags {
    @CommandLine.Option(
            names = "--tls",
            paramLabel = "DIR",
            description = "Join the cluster with the credentials in this folder.")
    @Nullable
    String tls;

    Map<String, String> settings() {
        return tls == null ? Map.of() : Map.of("tls", tls);
    }
}
