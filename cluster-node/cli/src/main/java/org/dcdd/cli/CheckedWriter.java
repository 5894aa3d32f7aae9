package org.dcdd.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A UTF-8 {@link PrintWriter} that remembers its first I/O exception, and writes nothing after it. */
final class CheckedWriter extends PrintWriter {
    private final Target target;

    private static final class Target extends OutputStream {
        private final OutputStream stream;
        private volatile @Nullable IOException failure;

        Target(OutputStream stream) {
            this.stream = stream;
        }

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            try {
                if (failure == null) {
                    stream.write(bytes, offset, length);
                }
            } catch (IOException e) {
                failure = e;
            }
        }
    }

    /** @param stream must be unbuffered, and is never closed */
    CheckedWriter(OutputStream stream, boolean flushesLines) {
        this(new Target(stream), flushesLines);
    }

    private CheckedWriter(Target target, boolean flushesLines) {
        super(target, flushesLines, StandardCharsets.UTF_8);
        this.target = target;
    }

    /** Returns the first failure in writing the text that has been flushed so far. */
    static Optional<IOException> failureOf(PrintWriter writer) {
        if (writer instanceof CheckedWriter checked) {
            return Optional.ofNullable(checked.target.failure);
        }
        return writer.checkError() ? Optional.of(new IOException("the stream has failed")) : Optional.empty();
    }
}
