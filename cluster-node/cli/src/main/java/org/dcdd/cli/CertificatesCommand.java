package org.dcdd.cli;

import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import org.dcdd.model.source.CharacterNames;
import picocli.CommandLine;

/** The command {@code dcdd certificates}, which makes a cluster's TLS credentials. */
@CommandLine.Command(
        name = "certificates",
        footer = {"  dcdd certificates tls"},
        description = "Make the TLS credentials that the members and clients of one cluster share.")
final class CertificatesCommand extends Subcommand {
    private static final int VALID_YEARS = 5;

    @CommandLine.Parameters(paramLabel = "DIR", description = "The folder to write. Nothing in it is overwritten.")
    private Path folder = Path.of("");

    @Override
    public Integer call() {
        OffsetDateTime now = OffsetDateTime.now(ZoneOffset.UTC);
        OffsetDateTime until = now.plusYears(VALID_YEARS);
        // Another machine's clock may be behind.
        CredentialsWriter.write(folder, now.minusDays(1).toInstant(), until.toInstant());
        console()
                .out()
                .println(CharacterNames.printable("the credentials in " + folder + " are valid until "
                        + until.toLocalDate() + "; whoever can read their key can join the cluster"));
        return ExitStatus.SATISFIED;
    }
}
