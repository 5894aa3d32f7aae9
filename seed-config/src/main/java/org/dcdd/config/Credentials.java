package org.dcdd.config;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/**
 * Reads a node's folder of TLS credentials. The files are checked as a peer would check them, because a failed
 * handshake shows only as a cluster that does not answer.
 */
public final class Credentials {
    public static final String KEY = "tls.key";
    public static final String CERTIFICATE = "tls.crt";
    public static final String AUTHORITIES = "ca.crt";

    private static final Map<String, String> SIGNATURES = Map.of("EC", "SHA256withECDSA", "RSA", "SHA256withRSA");
    /** Java's name for the key exchange of TLS 1.3 in a check of a certificate. */
    private static final String KEY_EXCHANGE = "UNKNOWN";

    private final Path keyFile;
    private final Path certificateFile;
    private final Path authoritiesFile;

    private Credentials(Path folder) {
        keyFile = folder.resolve(KEY);
        certificateFile = folder.resolve(CERTIFICATE);
        authoritiesFile = folder.resolve(AUTHORITIES);
    }

    /**
     * A context that presents the folder's certificate, and trusts the folder's authorities and no others.
     *
     * @throws StartFailure if a file is missing, unreadable, out of date, or does not fit the others
     */
    public static SSLContext load(Path folder) {
        if (Files.notExists(folder)) {
            throw new StartFailure(folder + ": no such folder of TLS credentials; 'dcdd certificates' makes one");
        }
        try {
            return new Credentials(folder).context();
        } catch (GeneralSecurityException | IOException e) {
            throw new StartFailure(folder + ": Java cannot use these TLS credentials (" + e.getMessage() + ")");
        }
    }

    private SSLContext context() throws GeneralSecurityException, IOException {
        X509Certificate[] chain = certificates(certificateFile).toArray(X509Certificate[]::new);
        for (X509Certificate certificate : chain) {
            requireCurrent(certificate);
        }
        KeyManager[] identity = identity(keyOf(chain[0].getPublicKey()), chain);
        X509TrustManager trust = trust();
        try {
            trust.checkClientTrusted(chain, KEY_EXCHANGE);
            trust.checkServerTrusted(chain, KEY_EXCHANGE);
        } catch (CertificateException e) {
            throw new StartFailure(certificateFile + ": is not one that an authority in " + authoritiesFile
                    + " has issued for both TLS servers and TLS clients");
        }
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(identity, new TrustManager[] {trust}, null);
        return context;
    }

    private static List<X509Certificate> certificates(Path file) {
        try {
            CertificateFactory factory = CertificateFactory.getInstance("X.509");
            List<X509Certificate> all = new ArrayList<>();
            for (byte[] block : Pem.CERTIFICATE.read(file)) {
                all.add((X509Certificate) factory.generateCertificate(new ByteArrayInputStream(block)));
            }
            return all;
        } catch (CertificateException e) {
            throw Pem.CERTIFICATE.absentFrom(file);
        }
    }

    private void requireCurrent(X509Certificate certificate) {
        Instant from = certificate.getNotBefore().toInstant();
        Instant until = certificate.getNotAfter().toInstant();
        Instant now = Instant.now();
        if (now.isAfter(until)) {
            throw new StartFailure(
                    certificateFile + ": expired at " + until + "; 'dcdd certificates' makes new credentials");
        }
        if (now.isBefore(from)) {
            throw new StartFailure(
                    certificateFile + ": is not valid before " + from + "; is this machine's clock right?");
        }
    }

    private PrivateKey keyOf(PublicKey certified) throws GeneralSecurityException {
        String algorithm = SIGNATURES.get(certified.getAlgorithm());
        if (algorithm == null) {
            throw new StartFailure(
                    certificateFile + ": is for a key of the kind " + certified.getAlgorithm() + "; use EC or RSA");
        }
        StartFailure mismatch = new StartFailure(keyFile + ": is not the key of " + certificateFile);
        try {
            PrivateKey key = KeyFactory.getInstance(certified.getAlgorithm())
                    .generatePrivate(new PKCS8EncodedKeySpec(
                            Pem.PRIVATE_KEY.read(keyFile).get(0)));
            Signature signature = Signature.getInstance(algorithm);
            signature.initSign(key);
            byte[] proof = signature.sign();
            signature.initVerify(certified);
            if (!signature.verify(proof)) {
                throw mismatch;
            }
            return key;
        } catch (InvalidKeySpecException | SignatureException otherKind) {
            throw mismatch;
        }
    }

    private static KeyManager[] identity(PrivateKey key, X509Certificate[] chain)
            throws GeneralSecurityException, IOException {
        char[] noPassword = {};
        KeyStore store = emptyStore();
        store.setKeyEntry("node", key, noPassword, chain);
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, noPassword);
        return factory.getKeyManagers();
    }

    private X509TrustManager trust() throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        for (X509Certificate authority : certificates(authoritiesFile)) {
            store.setCertificateEntry("authority-" + store.size(), authority);
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
        factory.init(store);
        return (X509TrustManager) factory.getTrustManagers()[0];
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }
}
