package org.dcdd.api;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The contents of a model or a query file, in any encoding that dcdd reads.
 *
 * @param name the file's name for messages; its extension selects a model's language
 */
@SuppressWarnings("ArrayRecordComponent") // Files are large, and sources are never compared.
public record Source(String name, byte[] bytes) {
    public Source {
        requireNonNull(name, "a source needs a name");
        requireNonNull(bytes, "a source needs its bytes");
    }

    public static Source of(String name, String text) {
        return new Source(name, text.getBytes(StandardCharsets.UTF_8));
    }

    public static Source read(Path file) throws IOException {
        return new Source(file.toString(), Files.readAllBytes(file));
    }
}
