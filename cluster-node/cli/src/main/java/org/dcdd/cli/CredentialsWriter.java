package org.dcdd.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.bouncycastle.util.io.pem.PemObject;
import org.bouncycastle.util.io.pem.PemWriter;
import org.dcdd.config.Credentials;
import org.dcdd.config.StartFailure;

/** Makes the folder that {@link Credentials} reads. The authority's key is not kept, so it signs nothing else. */
final class CredentialsWriter {
    private static final String SECRET = "rw-------";
    private static final String PUBLIC = "rw-r--r--";

    private CredentialsWriter() {}

    /** @throws StartFailure if the folder has credentials already, or cannot be written */
    static void write(Path folder, Instant from, Instant until) {
        for (String name : List.of(Credentials.KEY, Credentials.CERTIFICATE, Credentials.AUTHORITIES)) {
            if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                throw new StartFailure(
                        folder.resolve(name) + " exists already, and is never overwritten; choose another folder");
            }
        }
        try {
            write(folder, new CertificateAuthority(from, until), CertificateAuthority.newKeys());

        } catch (IOException e) {
            throw unwritable(folder, StartFailure.describe(e));
        } catch (UnsupportedOperationException e) {
            throw unwritable(folder, "its file system has no POSIX permissions to keep the key private");
        } catch (GeneralSecurityException e) {
            throw new StartFailure("this Java cannot make certificates: " + e.getMessage());
        }
    }

    static void write(Path folder, CertificateAuthority authority, KeyPair node)
            throws GeneralSecurityException, IOException {
        PemObject key = new PemObject("PRIVATE KEY", node.getPrivate().getEncoded());
        PemObject certificate = new PemObject("CERTIFICATE", authority.nodeCertificate(node.getPublic()));
        PemObject trusted = new PemObject("CERTIFICATE", authority.ownCertificate());
        Files.createDirectories(folder);
        create(folder.resolve(Credentials.KEY), key, SECRET);
        create(folder.resolve(Credentials.CERTIFICATE), certificate, PUBLIC);
        create(folder.resolve(Credentials.AUTHORITIES), trusted, PUBLIC);
    }

    /** The file is created with its permissions, so that nobody else can open a key before they are set. */
    private static void create(Path file, PemObject content, String permissions) throws IOException {
        var attribute = PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions));
        OutputStream bytes = Channels.newOutputStream(Files.newByteChannel(file, Set.of(CREATE_NEW, WRITE), attribute));
        try (PemWriter out = new PemWriter(new OutputStreamWriter(bytes, US_ASCII))) {
            out.writeObject(content);
        }
    }

    private static StartFailure unwritable(Path folder, String cause) {
        return new StartFailure("cannot write credentials to " + folder + " (" + cause + ")");
    }
}
