package org.dcdd.cli.checkpoint;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.dcdd.runtime.option.InvalidRequestException;
import org.jspecify.annotations.Nullable;

/** A checkpoint folder that this run has locked. After any crash it holds a complete checkpoint or none. */
final class CheckpointFolder implements AutoCloseable {
    static final String FILE = "checkpoint.dcdd";

    private record PendingCheckpoint(FileChannel channel, RecordWriter writer) {}

    final Path path;

    private final Path pendingFile;
    private final FileChannel lock;
    private @Nullable PendingCheckpoint pending;

    /** @throws InvalidRequestException if another run is using the folder */
    CheckpointFolder(Path path) throws IOException {
        this.path = path;
        this.pendingFile = path.resolve(FILE + ".part");
        if (!Files.isDirectory(path)) {
            Files.createDirectories(path);
        }
        lock = FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (isTaken(lock)) {
            lock.close();
            throw new InvalidRequestException(path + ": another run of dcdd is saving its checkpoints here");
        }
    }

    private static boolean isTaken(FileChannel lock) throws IOException {
        try {
            return lock.tryLock() == null;
        } catch (OverlappingFileLockException inThisProcess) {
            return true;
        }
    }

    void write(byte[] record) throws IOException {
        if (pending == null) {
            FileChannel channel = FileChannel.open(
                    pendingFile,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.TRUNCATE_EXISTING);
            pending = new PendingCheckpoint(channel, new RecordWriter(Channels.newOutputStream(channel)));
        }
        pending.writer().write(record);
    }

    /** Forces the pending file to disk, and only then renames it to the checkpoint's name. */
    void commit() throws IOException {
        PendingCheckpoint whole = requireNonNull(pending);
        whole.writer().end();
        whole.channel().force(true);
        whole.channel().close();
        Files.move(pendingFile, path.resolve(FILE), StandardCopyOption.ATOMIC_MOVE);
        pending = null;
        try (FileChannel entries = FileChannel.open(path)) {
            entries.force(true);
        } catch (IOException unsupported) {
            // Windows cannot open a folder. At worst, a power cut brings back the previous checkpoint.
        }
    }

    void discardPending() throws IOException {
        PendingCheckpoint dropped = pending;
        pending = null;
        if (dropped != null) {
            dropped.channel().close();
            Files.deleteIfExists(pendingFile);
        }
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            discardPending();
        }
    }
}
