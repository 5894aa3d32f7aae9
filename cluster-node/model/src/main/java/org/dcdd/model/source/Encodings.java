package org.dcdd.model.source;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Detects a file's encoding from its bytes alone, since editors keep the XML declaration when they convert a file. Only
 * comments and strings may hold more than ASCII, so a wrong guess about such a character changes no meaning.
 */
final class Encodings {
    /** Windows-1252 has every printable character of Latin-1, and also the quotes and dashes of word processors. */
    private static final Charset SINGLE_BYTES = Charset.forName("windows-1252");

    private Encodings() {}

    static String decode(byte[] bytes) {
        Charset wide = wideCharset(bytes);
        return wide != null ? new String(bytes, wide) : narrow(bytes);
    }

    private static @Nullable Charset wideCharset(byte[] bytes) {
        if (bytes.length < 2) {
            return null;
        }
        if (bytes.length >= 4 && bytes[0] == 0 && bytes[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) {
            return StandardCharsets.UTF_16LE;
        }
        if (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) {
            return StandardCharsets.UTF_16BE;
        }
        // Without a byte-order mark, the zero halves of ASCII characters show the byte order.
        int[] zeros = new int[2];
        for (int at = 0; at < bytes.length; at++) {
            zeros[at % 2] += bytes[at] == 0 && bytes[Math.min(at ^ 1, bytes.length - 1)] != 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) <= bytes.length / 16) {
            return null;
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    /** Decodes UTF-8. A file may mix encodings, so each byte that is not valid UTF-8 is read as Windows-1252. */
    private static String narrow(byte[] bytes) {
        CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer input = ByteBuffer.wrap(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        while (utf8.decode(input, text, true).isError()) {
            text.put(new String(new byte[] {input.get()}, SINGLE_BYTES));
        }
        return text.flip().toString();
    }
}
