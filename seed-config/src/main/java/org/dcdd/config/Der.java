package org.dcdd.config;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;

/** Writes the few ASN.1 values that a certificate needs. Java can read certificates, but has no API to make one. */
final class Der {
    private static final int BOOLEAN = 0x01;
    private static final int INTEGER = 0x02;
    private static final int BIT_STRING = 0x03;
    private static final int OCTET_STRING = 0x04;
    private static final int OBJECT_IDENTIFIER = 0x06;
    private static final int UTC_TIME = 0x17;
    private static final int GENERALIZED_TIME = 0x18;
    private static final int SEQUENCE = 0x30;
    private static final int IMPLICIT = 0x80;
    private static final int EXPLICIT = 0xa0;
    /** The top bit of a length's first byte, or of an identifier's byte, says that more bytes follow. */
    private static final int MORE = 0x80;

    private static final int FIRST_YEAR_OF_FOUR_DIGITS = 2050;

    private Der() {}

    static byte[] sequence(byte[]... parts) {
        return value(SEQUENCE, parts);
    }

    static byte[] explicit(int number, byte[] inner) {
        return value(EXPLICIT | number, inner);
    }

    static byte[] implicitOctets(int number, byte[] content) {
        return value(IMPLICIT | number, content);
    }

    static byte[] truth() {
        return value(BOOLEAN, new byte[] {-1});
    }

    static byte[] integer(BigInteger number) {
        return value(INTEGER, number.toByteArray());
    }

    static byte[] octets(byte[] content) {
        return value(OCTET_STRING, content);
    }

    static byte[] bits(byte[] content) {
        return value(BIT_STRING, new byte[] {0}, content);
    }

    /** A set of named bits in which only one of the first eight is on. */
    static byte[] flag(int position) {
        int unused = Byte.SIZE - 1 - position;
        return value(BIT_STRING, new byte[] {(byte) unused, (byte) (1 << unused)});
    }

    /** The first two arcs share a byte. Each other is written in base 128. */
    static byte[] identifier(int first, int second, int... arcs) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        content.write(first * 40 + second);
        for (int arc : arcs) {
            for (int shift = 28; shift > 0; shift -= 7) {
                if (arc >>> shift != 0) {
                    content.write(MORE | (arc >>> shift));
                }
            }
            content.write(arc & ~MORE);
        }
        return value(OBJECT_IDENTIFIER, content.toByteArray());
    }

    static byte[] time(Instant instant) {
        OffsetDateTime utc = instant.atOffset(ZoneOffset.UTC);
        String text = utc.format(DateTimeFormatter.ofPattern("uuuuMMddHHmmss'Z'", Locale.ROOT));
        return utc.getYear() < FIRST_YEAR_OF_FOUR_DIGITS
                ? value(UTC_TIME, text.substring(2).getBytes(US_ASCII))
                : value(GENERALIZED_TIME, text.getBytes(US_ASCII));
    }

    /** The parts have less than 64 kB together. */
    private static byte[] value(int tag, byte[]... parts) {
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (length >= 1 << Byte.SIZE) {
            out.write(MORE | 2);
            out.write(length >>> Byte.SIZE);
        } else if (length >= MORE) {
            out.write(MORE | 1);
        }
        out.write(length);
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
