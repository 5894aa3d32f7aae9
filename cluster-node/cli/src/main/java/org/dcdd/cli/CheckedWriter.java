package org.dcdd.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes UTF-8, and keeps its first failure, of which a {@link PrintWriter} keeps only the fact. Nothing is written after it. */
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

    /** @param stream without a buffer of its own; it is not closed */
    CheckedWriter(OutputStream stream, boolean flushesLines) {
        this(new Target(stream), flushesLines);
    }

    private CheckedWriter(Target target, boolean flushesLines) {
        super(target, flushesLines, StandardCharsets.UTF_8);
        this.target = target;
    }

    /** Of what has been flushed. */
    static Optional<IOException> failureOf(PrintWriter writer) {
        if (writer instanceof CheckedWriter checked) {
            return Optional.ofNullable(checked.target.failure);
        }
        return writer.checkError() ? Optional.of(new IOException("the stream has failed")) : Optional.empty();
    }
}
