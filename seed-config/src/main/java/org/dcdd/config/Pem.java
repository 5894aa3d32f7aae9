package org.dcdd.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/** Reads keys and certificates from PEM files. */
enum Pem {
    CERTIFICATE("CERTIFICATE", "certificate in PEM form"),
    PRIVATE_KEY("PRIVATE KEY", "unencrypted PKCS #8 key in PEM form");

    private final String begin;
    private final String end;
    private final String description;

    Pem(String label, String description) {
        this.begin = "-----BEGIN " + label + "-----";
        this.end = "-----END " + label + "-----";
        this.description = description;
    }

    /**
     * The contents of the file's blocks of this kind.
     *
     * @throws StartFailure if the file cannot be read, or has no such block
     */
    List<byte[]> read(Path file) {
        try {
            List<byte[]> blocks = Pattern.compile(begin + "([^-]*)" + end)
                    .matcher(Files.readString(file, ISO_8859_1))
                    .results()
                    .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
                    .toList();
            if (blocks.isEmpty()) {
                throw absentFrom(file);
            }
            return blocks;
        } catch (IOException e) {
            throw new StartFailure(file + ": cannot be read (" + StartFailure.describe(e) + ")");
        } catch (IllegalArgumentException notBase64) {
            throw absentFrom(file);
        }
    }

    StartFailure absentFrom(Path file) {
        return new StartFailure(file + ": holds no " + description + ", or a damaged one");
    }
}
