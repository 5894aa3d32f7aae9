package org.dcdd.cli;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.dcdd.config.Credentials;
import org.dcdd.config.StartFailure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CredentialsTest {
    // Certificates write the years up to 2049 in one way, and the later ones in another.
    private static final Instant PAST = Instant.parse("2001-02-03T04:05:06Z");
    private static final Instant FUTURE = Instant.parse("2150-11-12T13:14:15Z");

    @TempDir
    Path root;

    private Path made(String name, Instant from, Instant until) {
        CredentialsWriter.write(root.resolve(name), from, until);
        return root.resolve(name);
    }

    private Path made(String name) {
        return made(name, PAST, FUTURE);
    }

    private Path madeWithKeyOf(String algorithm) throws GeneralSecurityException, IOException {
        KeyPair keys = KeyPairGenerator.getInstance(algorithm).generateKeyPair();
        CredentialsWriter.write(root.resolve(algorithm), new CertificateAuthority(PAST, FUTURE), keys);
        return root.resolve(algorithm);
    }

    private static X509Certificate certificate(Path file) throws GeneralSecurityException, IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(in);
        }
    }

    private static void assertRefused(Path folder, String... words) {
        assertThatThrownBy(() -> Credentials.load(folder))
                .isInstanceOf(StartFailure.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void theNodeHasAPrivateKeyAndACertificateThatCanIssueNoOther() throws GeneralSecurityException, IOException {
        Path folder = made("deep/down");
        X509Certificate node = certificate(folder.resolve("tls.crt"));
        node.verify(certificate(folder.resolve("ca.crt")).getPublicKey());
        assertThat(node.getNotBefore().toInstant()).isEqualTo(PAST);
        assertThat(node.getNotAfter().toInstant()).isEqualTo(FUTURE);
        assertThat(node.getBasicConstraints()).isNegative();
        assertThat(node.getExtendedKeyUsage()).containsExactly("1.3.6.1.5.5.7.3.1", "1.3.6.1.5.5.7.3.2");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("ca.crt", "tls.crt", "tls.key");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("tls.key"))))
                .isEqualTo("rw-------");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tls.key", "tls.crt", "ca.crt"})
    void nothingIsWrittenBesideOrOverAnExistingFile(String name) throws IOException {
        Path old = Files.writeString(root.resolve(name), "old");
        assertThatThrownBy(() -> CredentialsWriter.write(root, PAST, FUTURE))
                .isInstanceOf(StartFailure.class)
                .hasMessageContaining(old + " exists already");
        assertThat(old).hasContent("old");
        assertThat(root.toFile().list()).containsExactly(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tls.crt", "ca.crt"})
    void aCertificateHasThePropertiesThatTheFirstReleaseGaveIt(String name)
            throws GeneralSecurityException, IOException {
        Path released = Path.of(System.getProperty("dcdd.root"), "seed-config/src/test/resources/released-credentials");
        assertThat(propertiesOf(certificate(made("new").resolve(name))))
                .isEqualTo(propertiesOf(certificate(released.resolve(name))));
    }

    /** All but the random parts. */
    private static List<Object> propertiesOf(X509Certificate certificate) throws GeneralSecurityException {
        return Arrays.asList(
                certificate.getVersion(),
                certificate.getSigAlgName(),
                certificate.getSubjectX500Principal().getName().replaceFirst("\\p{XDigit}{16}$", ""),
                certificate.getNotBefore(),
                certificate.getNotAfter(),
                certificate.getPublicKey().getEncoded().length,
                certificate.getCriticalExtensionOIDs(),
                certificate.getNonCriticalExtensionOIDs(),
                certificate.getBasicConstraints(),
                Arrays.toString(certificate.getKeyUsage()),
                certificate.getExtendedKeyUsage());
    }

    @Test
    void aFileIsNoFolder() throws IOException {
        Path file = Files.createFile(root.resolve("file"));
        assertThatThrownBy(() -> made("file")).hasMessageContaining("the file " + file + " is in the way");
        assertRefused(file, "cannot be read");
        assertRefused(root.resolve("absent"), "absent: no such folder", "dcdd certificates");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tls.key", "tls.crt", "ca.crt"})
    void aDamagedMissingOrUnreadableFileIsNamed(String name) throws IOException {
        Path folder = made("own");
        Path file = folder.resolve(name);
        String whole = Files.readString(file);
        Files.writeString(file, whole.replaceFirst("\n.{64}\n", "\n"));
        assertRefused(folder, file + ": ");
        Files.writeString(file, whole.replaceFirst("(?s)\n.*\n-", "\nA\n-"));
        assertRefused(folder, file + ": holds no");
        Files.write(file, new byte[] {-1, 0, -2});
        assertRefused(folder, file + ": holds no");
        Files.delete(file);
        assertRefused(folder, file + ": cannot be read (no such file or folder)");
        Files.createDirectory(file);
        assertRefused(folder, file + ": cannot be read");
    }

    @Test
    void aCertificateOutsideItsPeriodIsRefused() {
        assertRefused(made("old", PAST, PAST.plusSeconds(1)), "tls.crt: expired at 2001-02-03T04:05:07Z");
        assertRefused(made("early", FUTURE, FUTURE.plusSeconds(1)), "tls.crt: is not valid before " + FUTURE);
    }

    @Test
    void filesOfTwoFoldersDoNotMix() throws IOException {
        Path other = made("other");
        Files.copy(other.resolve("tls.key"), made("key").resolve("tls.key"), REPLACE_EXISTING);
        assertRefused(root.resolve("key"), "tls.key: is not the key of");
        Files.copy(other.resolve("ca.crt"), made("authority").resolve("ca.crt"), REPLACE_EXISTING);
        assertRefused(root.resolve("authority"), "tls.crt: is not one that an authority in");
    }

    @Test
    void severalAuthoritiesMayBeTrusted() throws IOException {
        Path old = made("old");
        Path next = made("next");
        String both = Files.readString(old.resolve("ca.crt")) + Files.readString(next.resolve("ca.crt"));
        for (Path folder : new Path[] {old, next}) {
            Files.writeString(folder.resolve("ca.crt"), both.replace("\n", "\r\n"));
            assertThatCode(() -> Credentials.load(folder)).doesNotThrowAnyException();
        }
    }

    @Test
    void aKeyMayBeRsaButOfNoThirdKind() throws GeneralSecurityException, IOException {
        Path rsa = madeWithKeyOf("RSA");
        assertThatCode(() -> Credentials.load(rsa)).doesNotThrowAnyException();
        Files.copy(made("elliptic").resolve("tls.key"), rsa.resolve("tls.key"), REPLACE_EXISTING);
        assertRefused(rsa, "tls.key: is not the key of");
        assertRefused(madeWithKeyOf("Ed25519"), "use EC or RSA");
    }
}
