package org.dcdd.config;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import javax.security.auth.x500.X500Principal;

/** A new certificate authority, whose key exists only in this object. Its certificates follow RFC 5280. */
final class Authority {
    private static final byte[] VERSION_3 = Der.explicit(0, Der.integer(BigInteger.TWO));
    private static final byte[] ECDSA_WITH_SHA256 = Der.sequence(Der.identifier(1, 2, 840, 10_045, 4, 3, 2));
    private static final byte[] SUBJECT_KEY = Der.identifier(2, 5, 29, 14);
    private static final byte[] KEY_USAGE = Der.identifier(2, 5, 29, 15);
    private static final byte[] BASIC_CONSTRAINTS = Der.identifier(2, 5, 29, 19);
    private static final byte[] AUTHORITY_KEY = Der.identifier(2, 5, 29, 35);
    private static final byte[] EXTENDED_KEY_USAGE = Der.identifier(2, 5, 29, 37);
    private static final byte[] TLS_SERVER = Der.identifier(1, 3, 6, 1, 5, 5, 7, 3, 1);
    private static final byte[] TLS_CLIENT = Der.identifier(1, 3, 6, 1, 5, 5, 7, 3, 2);
    private static final byte[] SIGNS_DATA = Der.flag(0);
    private static final byte[] SIGNS_CERTIFICATES = Der.flag(5);
    private static final int SERIAL_BITS = 128;
    private static final int KEY_ID_BYTES = 8;

    private final SecureRandom random = new SecureRandom();
    private final KeyPair keys;
    private final byte[] keyId;
    private final X500Principal name;
    private final byte[] validity;

    /** The period is that of its own certificate, and of all that it issues. */
    Authority(Instant from, Instant until) throws GeneralSecurityException {
        keys = newKeys();
        keyId = idOf(keys.getPublic());
        // During a renewal a node trusts two authorities, which people must be able to tell apart.
        name = new X500Principal("CN=dcdd authority " + HexFormat.of().formatHex(keyId));
        validity = Der.sequence(Der.time(from), Der.time(until));
    }

    static KeyPair newKeys() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(new ECGenParameterSpec("secp256r1"));
        return generator.generateKeyPair();
    }

    byte[] ownCertificate() throws GeneralSecurityException {
        return certificate(
                name,
                keys.getPublic(),
                critical(BASIC_CONSTRAINTS, Der.sequence(Der.truth())),
                critical(KEY_USAGE, SIGNS_CERTIFICATES),
                extension(SUBJECT_KEY, Der.octets(keyId)));
    }

    /** Every node both dials and listens, so it is a TLS client and a TLS server. */
    byte[] nodeCertificate(PublicKey key) throws GeneralSecurityException {
        return certificate(
                new X500Principal("CN=dcdd node"),
                key,
                critical(KEY_USAGE, SIGNS_DATA),
                extension(EXTENDED_KEY_USAGE, Der.sequence(TLS_SERVER, TLS_CLIENT)),
                extension(AUTHORITY_KEY, Der.sequence(Der.implicitOctets(0, keyId))));
    }

    private byte[] certificate(X500Principal subject, PublicKey key, byte[]... extensions)
            throws GeneralSecurityException {
        byte[] content = Der.sequence(
                VERSION_3,
                Der.integer(new BigInteger(SERIAL_BITS, random).add(BigInteger.ONE)),
                ECDSA_WITH_SHA256,
                name.getEncoded(),
                validity,
                subject.getEncoded(),
                key.getEncoded(),
                Der.explicit(3, Der.sequence(extensions)));
        Signature signer = Signature.getInstance("SHA256withECDSA");
        signer.initSign(keys.getPrivate());
        signer.update(content);
        return Der.sequence(content, ECDSA_WITH_SHA256, Der.bits(signer.sign()));
    }

    private static byte[] idOf(PublicKey key) throws GeneralSecurityException {
        return Arrays.copyOf(MessageDigest.getInstance("SHA-256").digest(key.getEncoded()), KEY_ID_BYTES);
    }

    private static byte[] extension(byte[] identifier, byte[] value) {
        return Der.sequence(identifier, Der.octets(value));
    }

    private static byte[] critical(byte[] identifier, byte[] value) {
        return Der.sequence(identifier, Der.truth(), Der.octets(value));
    }
}
