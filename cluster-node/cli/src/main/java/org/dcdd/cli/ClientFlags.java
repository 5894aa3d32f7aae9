package org.dcdd.cli;

import java.util.Map;
import org.dcdd.runtime.option.InvalidRequestException;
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

    /** @throws InvalidRequestException if {@code --tls} is empty, which as a setting would turn TLS off */
    Map<String, String> settings() {
        if ("".equals(tls)) {
            throw new InvalidRequestException("--tls needs a folder");
        }
        return tls == null ? Map.of() : Map.of("tls", tls);
    }
}
