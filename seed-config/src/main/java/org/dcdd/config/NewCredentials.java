package org.dcdd.config;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/** Makes the folder that {@link Credentials} reads. The authority's key is not kept, so it signs nothing else. */
public final class NewCredentials {
    private static final String SECRET = "rw-------";
    private static final String PUBLIC = "rw-r--r--";

    private NewCredentials() {}

    /** @throws StartFailure if the folder has credentials already, or cannot be written */
    public static void write(Path folder, Instant from, Instant until) {
        for (String name : List.of(Credentials.KEY, Credentials.CERTIFICATE, Credentials.AUTHORITIES)) {
            if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                throw new StartFailure(
                        folder.resolve(name) + " exists already, and is never overwritten; choose another folder");
            }
        }
        try {
            Authority authority = new Authority(from, until);
            KeyPair node = Authority.newKeys();
            String key = Pem.PRIVATE_KEY.text(node.getPrivate().getEncoded());
            String certificate = Pem.CERTIFICATE.text(authority.nodeCertificate(node.getPublic()));
            String trusted = Pem.CERTIFICATE.text(authority.ownCertificate());
            Files.createDirectories(folder);
            create(folder.resolve(Credentials.KEY), key, SECRET);
            create(folder.resolve(Credentials.CERTIFICATE), certificate, PUBLIC);
            create(folder.resolve(Credentials.AUTHORITIES), trusted, PUBLIC);
        } catch (FileAlreadyExistsException e) {
            throw unwritable(folder, "the file " + e.getFile() + " is in the way");
        } catch (IOException e) {
            throw unwritable(folder, Pem.describe(e));
        } catch (UnsupportedOperationException e) {
            throw unwritable(folder, "its file system has no POSIX permissions to keep the key private");
        } catch (GeneralSecurityException e) {
            throw new StartFailure("this Java cannot make certificates: " + e.getMessage());
        }
    }

    /** The file has its permissions from its first moment. */
    private static void create(Path file, String text, String permissions) throws IOException {
        try (OutputStream out = Channels.newOutputStream(Files.newByteChannel(
                file,
                Set.of(CREATE_NEW, WRITE),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))))) {
            out.write(text.getBytes(US_ASCII));
        }
    }

    private static StartFailure unwritable(Path folder, String cause) {
        return new StartFailure("cannot write credentials to " + folder + " (" + cause + ")");
    }
}
