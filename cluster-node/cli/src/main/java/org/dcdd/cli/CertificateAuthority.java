package org.dcdd.cli;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.spec.ECGenParameterSpec;
import java.time.Instant;
import java.util.Arrays;
import java.util.Date;
import java.util.HexFormat;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.x509.AuthorityKeyIdentifier;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.SubjectKeyIdentifier;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A new certificate authority, whose key exists only in this object. It issues certificates in DER form. */
final class CertificateAuthority {
    private static final int SERIAL_BITS = 128;
    private static final int KEY_ID_BYTES = 8;

    private final KeyPair keys;
    private final byte[] keyId;
    private final X500Principal name;
    private final Instant from;
    private final Instant until;

    /** The period of validity applies to the authority's own certificate and to all that it issues. */
    CertificateAuthority(Instant from, Instant until) throws GeneralSecurityException {
        this.from = from;
        this.until = until;
        keys = newKeys();
        keyId = Arrays.copyOf(
                MessageDigest.getInstance("SHA-256").digest(keys.getPublic().getEncoded()), KEY_ID_BYTES);
        // During a renewal a node trusts two authorities, which people must be able to tell apart.
        name = new X500Principal("CN=dcdd authority " + HexFormat.of().formatHex(keyId));
    }

    static KeyPair newKeys() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(new ECGenParameterSpec("secp256r1"));
        return generator.generateKeyPair();
    }

    byte[] ownCertificate() throws GeneralSecurityException, IOException {
        return sign(certificate(name, keys.getPublic())
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(true))
                .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign))
                .addExtension(Extension.subjectKeyIdentifier, false, new SubjectKeyIdentifier(keyId)));
    }

    /** Every node both connects and listens, so it is a TLS client and a TLS server. */
    byte[] nodeCertificate(PublicKey key) throws GeneralSecurityException, IOException {
        KeyPurposeId[] purposes = {KeyPurposeId.id_kp_serverAuth, KeyPurposeId.id_kp_clientAuth};
        return sign(certificate(new X500Principal("CN=dcdd node"), key)
                .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature))
                .addExtension(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(purposes))
                .addExtension(Extension.authorityKeyIdentifier, false, new AuthorityKeyIdentifier(keyId)));
    }

    private X509v3CertificateBuilder certificate(X500Principal subject, PublicKey key) {
        BigInteger serial = new BigInteger(SERIAL_BITS, new SecureRandom()).add(BigInteger.ONE);
        return new JcaX509v3CertificateBuilder(name, serial, Date.from(from), Date.from(until), subject, key);
    }

    private byte[] sign(X509v3CertificateBuilder certificate) throws GeneralSecurityException, IOException {
        try {
            return certificate
                    .build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate()))
                    .getEncoded();
        } catch (OperatorCreationException e) {
            throw new GeneralSecurityException(e.getMessage(), e);
        }
    }
}
