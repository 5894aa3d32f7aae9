package org.dcdd.model.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The decoded contents of a file or of a command-line argument. Every line ends in a plain line feed. */
public final class SourceText {
    private final String name;
    private final String text;
    private final int[] lineStarts;

    public SourceText(String name, String contents) {
        this.name = name;
        this.text = contents.replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace('\u00a0', ' ')
                .replace("\ufeff", "");
        this.lineStarts = IntStream.rangeClosed(0, text.length())
                .filter(offset -> offset == 0 || text.charAt(offset - 1) == '\n')
                .toArray();
    }

    /** The text of a file's bytes, in whichever encoding they are. */
    public static SourceText decode(String name, byte[] bytes) {
        return new SourceText(name, decode(bytes));
    }

    /** @throws InputException if the file cannot be read */
    public static byte[] bytesOf(Path file) {
        String cause;
        try {
            return Files.readAllBytes(file);
        } catch (NoSuchFileException e) {
            cause = "no such file";
        } catch (AccessDeniedException e) {
            cause = "no permission to read this file";
        } catch (IOException e) {
            cause = Files.isDirectory(file)
                    ? "this is a directory, not a file"
                    : "cannot read this file: " + e.getMessage();
        }
        throw new SourceText(file.toString(), "").at(0).fault(cause);
    }

    /** Only comments and strings may hold more than ASCII, so falling back on Latin-1 cannot change a model's meaning. */
    private static String decode(byte[] bytes) {
        if (bytes.length >= 2) {
            if (bytes[0] == (byte) 0xFF || (bytes[0] != 0 && bytes[1] == 0)) {
                return new String(bytes, StandardCharsets.UTF_16LE);
            }
            if (bytes[0] == (byte) 0xFE || (bytes[0] == 0 && bytes[1] != 0)) {
                return new String(bytes, StandardCharsets.UTF_16BE);
            }
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, StandardCharsets.ISO_8859_1);
        }
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    public Position at(int offset) {
        return new Position(this, offset, "");
    }

    /** The position at a line and a column that count from 1, or as near to it as the text goes. */
    public Position at(int line, int column) {
        int start = lineStarts[Math.max(0, Math.min(line, lineStarts.length) - 1)];
        return at(Math.min(text.length(), start + Math.max(0, column - 1)));
    }

    public Excerpt whole() {
        return excerpt(0, text);
    }

    /** A stretch that begins at an offset. Its text may have parts blanked out, but none removed. */
    public Excerpt excerpt(int start, String stretch) {
        return new Excerpt(stretch, index -> at(start + index));
    }

    int lineOf(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    int startOfLine(int line) {
        return lineStarts[line - 1];
    }

    String lineText(int line) {
        return text.substring(startOfLine(line), line < lineStarts.length ? lineStarts[line] - 1 : text.length());
    }
}
