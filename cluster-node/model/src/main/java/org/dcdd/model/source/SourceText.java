package org.dcdd.model.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;

/** The decoded contents of a file or of a command-line argument. Every line ends in a plain line feed. */
public final class SourceText {
    private final String name;
    private final String text;
    private final int[] lineStarts;

    public SourceText(String name, String contents) {
        this.name = name;
        this.text = plain(contents);
        this.lineStarts = new int
                [1 + (int) text.chars().filter(character -> character == '\n').count()];
        for (int line = 1; line < lineStarts.length; line++) {
            lineStarts[line] = text.indexOf('\n', lineStarts[line - 1]) + 1;
        }
    }

    /** Drops byte-order marks, and normalises spaces and line endings, even where CRLF was converted twice. */
    private static String plain(String contents) {
        StringBuilder text = new StringBuilder(contents.length());
        int returns = 0;
        for (int index = 0; index < contents.length(); index++) {
            char character = contents.charAt(index);
            if (character == '\r') {
                returns++;
                text.append('\n');
            } else if (character != '\ufeff') {
                text.setLength(text.length() - (character == '\n' ? returns : 0));
                returns = 0;
                text.append(plainSpace(character));
            }
        }
        return text.toString();
    }

    /** Maps non-breaking spaces and spaces of other widths to a plain space. */
    public static char plainSpace(char character) {
        return Character.getType(character) == Character.SPACE_SEPARATOR ? ' ' : character;
    }

    /**
     * The text of a file's bytes, in whichever encoding they are.
     *
     * @throws InputException if there are too many
     */
    public static SourceText decode(String name, byte[] bytes) {
        LoadingLimit.FILE_BYTES.check(bytes.length, startOf(name));
        return new SourceText(name, Encodings.decode(bytes));
    }

    private static Position startOf(String name) {
        return new SourceText(name, "").at(0);
    }

    /** @throws InputException if the file cannot be read, or is too large */
    public static byte[] bytesOf(Path file) {
        String cause;
        // A pipe has no size to ask for.
        try (InputStream stream = Files.newInputStream(file)) {
            byte[] bytes = stream.readNBytes(LoadingLimit.FILE_BYTES.max() + 1);
            LoadingLimit.FILE_BYTES.check(bytes.length, startOf(file.toString()));
            return bytes;
        } catch (NoSuchFileException e) {
            cause = file.toString().contains("\ufffd")
                    ? "the name of this file is not in the locale's encoding; rename the file"
                    : "no such file";
        } catch (AccessDeniedException e) {
            cause = "no permission to read this file";
        } catch (IOException e) {
            cause = Files.isDirectory(file)
                    ? "this is a directory, not a file"
                    : "cannot read this file: " + e.getMessage();
        }
        throw startOf(file.toString()).fault(cause);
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

    /** An excerpt that begins at an offset. Its text may have parts blanked out, but none removed. */
    public Excerpt excerpt(int start, String part) {
        return new Excerpt(part, index -> at(start + index));
    }

    int lineOf(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    int startOfLine(int line) {
        return lineStarts[line - 1];
    }

    int endOfLine(int line) {
        return line < lineStarts.length ? lineStarts[line] - 1 : text.length();
    }
}
