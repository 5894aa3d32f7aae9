package org.dcdd.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Optional;

/** Writes a file so that it has either all of its new contents or all of its old ones. */
final class AtomicFile {
    /** Writes a file's text. */
    @FunctionalInterface
    interface Contents {
        void writeTo(PrintWriter out) throws IOException;
    }

    private AtomicFile() {}

    /**
     * Replaces a file's contents. A device, a pipe or a file in a read-only folder cannot be replaced, so it is written
     * in place.
     */
    static void write(Path file, Contents contents) throws IOException {
        Path target = Files.isRegularFile(file) ? file.toRealPath() : file.toAbsolutePath();
        Path temporary =
                target.resolveSibling(".dcdd-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".part");
        if (isStream(file) || !Files.isWritable(target.resolveSibling("."))) {
            try (OutputStream stream = Files.newOutputStream(
                    file, isStream(file) ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING)) {
                write(stream, contents);
            }
            return;
        }
        try {
            try (FileChannel channel =
                    FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                copyPermissions(target, temporary);
                write(Channels.newOutputStream(channel), contents);
                channel.force(true);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    /** Also checks the name, since {@code /dev/stdout} leads to a regular file if the shell has redirected it. */
    private static boolean isStream(Path file) {
        return (Files.exists(file) && !Files.isRegularFile(file))
                || file.toAbsolutePath().normalize().toString().matches("/dev/std(out|err)|/(dev|proc/\\w+)/fd/\\d+");
    }

    private static void copyPermissions(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (view != null && Files.exists(from)) {
            view.setPermissions(Files.getPosixFilePermissions(from));
        }
    }

    private static void write(OutputStream stream, Contents contents) throws IOException {
        PrintWriter out = new CheckedWriter(stream, false);
        contents.writeTo(out);
        out.flush();
        Optional<IOException> failure = CheckedWriter.failureOf(out);
        if (failure.isPresent()) {
            throw failure.get();
        }
    }
}
