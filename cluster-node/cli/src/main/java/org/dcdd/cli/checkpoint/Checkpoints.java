package org.dcdd.cli.checkpoint;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.dcdd.api.CheckpointKeeper;
import org.dcdd.config.StartFailure;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.job.CheckpointManifest;
import org.dcdd.runtime.option.InvalidRequestException;
import org.jspecify.annotations.Nullable;

/** Reads and writes one command's checkpoints. A failed write is only a warning, and the last checkpoint stays. */
public final class Checkpoints implements CheckpointKeeper, AutoCloseable {
    /** A complete checkpoint and its folder. */
    public record Saved(Path folder, CheckpointManifest manifest) {}

    @FunctionalInterface
    private interface FolderWork {
        void on(CheckpointFolder folder) throws IOException;
    }

    private final Consumer<String> warnings;
    private @Nullable CheckpointFolder target;
    private volatile @Nullable Saved latest;
    private @Nullable RecordReader reader;
    private @Nullable CheckpointManifest pendingManifest;
    private boolean pendingFailed;

    private Checkpoints(@Nullable Saved latest, @Nullable CheckpointFolder target, Consumer<String> warnings) {
        this.latest = latest;
        this.target = target;
        this.warnings = warnings;
    }

    /**
     * Reads and verifies a folder's whole checkpoint, without changing anything.
     *
     * @throws InvalidRequestException if there is none, or it is damaged
     */
    public static Saved examine(Path given) {
        boolean namesFile = Files.isRegularFile(given) && given.endsWith(CheckpointFolder.FILE);
        Path folder = namesFile ? given.resolveSibling("") : given;
        Path file = folder.resolve(CheckpointFolder.FILE);
        if (!Files.exists(file)) {
            throw new InvalidRequestException(
                    given + ": " + (Files.exists(given) ? "there is no checkpoint here" : "no such folder"));
        }
        try (RecordReader records = new RecordReader(file)) {
            byte[] manifest = records.next();
            for (byte[] record = manifest; record.length > 0; ) {
                record = records.next();
            }
            return new Saved(folder, decode(manifest, file));
        }
    }

    private static CheckpointManifest decode(byte[] manifest, Path file) {
        try {
            return CheckpointManifest.decode(manifest);
        } catch (MalformedDataException malformed) {
            throw new InvalidRequestException(file + ": " + malformed.checkpointMessage());
        } catch (InvalidRequestException refusal) {
            throw new InvalidRequestException(file + ": " + refusal.getMessage());
        }
    }

    /**
     * Opens a folder for saving. It must not hold the checkpoint of another unfinished run.
     *
     * @param start the checkpoint to resume from, if any
     * @throws InvalidRequestException if the folder cannot be used
     */
    public static Checkpoints open(Path folder, @Nullable Saved start, Consumer<String> warnings) {
        try {
            Checkpoints checkpoints = new Checkpoints(start, new CheckpointFolder(folder), warnings);
            try {
                if (start == null || !Files.isSameFile(start.folder(), folder)) {
                    removeFinishedCheckpoint(folder);
                }
            } catch (InvalidRequestException | IOException failure) {
                checkpoints.close();
                throw failure;
            }
            return checkpoints;
        } catch (IOException e) {
            throw new InvalidRequestException(
                    folder + ": checkpoints cannot be saved here: " + StartFailure.describe(e));
        }
    }

    /** Deletes a finished run's checkpoint at once, so that nobody takes its verdicts for those of the new run. */
    private static void removeFinishedCheckpoint(Path folder) throws IOException {
        if (Files.exists(folder.resolve(CheckpointFolder.FILE))
                && !examine(folder).manifest().finished()) {
            throw new InvalidRequestException(folder + " holds the checkpoint of an unfinished run; continue it with "
                    + resumeCommand(folder) + ", or remove it");
        }
        Files.deleteIfExists(folder.resolve(CheckpointFolder.FILE));
    }

    /** Resumes from a checkpoint, and saves later ones to the same folder if that is writable. */
    public static Checkpoints continuing(Saved start, Consumer<String> warnings) {
        try {
            return new Checkpoints(start, new CheckpointFolder(start.folder()), warnings);
        } catch (IOException e) {
            warnings.accept("no further checkpoint can be saved in " + start.folder() + " (" + StartFailure.describe(e)
                    + "); --checkpoint names another folder");
            return new Checkpoints(start, null, warnings);
        }
    }

    /** Returns the quoted command line that resumes from a folder. */
    public static String resumeCommand(Path folder) {
        String name = folder.toString().isEmpty() ? "." : folder.toString();
        return "'dcdd resume " + (name.matches("[\\p{L}\\w./+-]+") ? name : '"' + name + '"') + "'";
    }

    public Optional<Saved> latest() {
        return Optional.ofNullable(latest);
    }

    @Override
    public synchronized byte[] read() {
        Saved source = latest;
        if (reader == null && source != null) {
            reader = new RecordReader(source.folder().resolve(CheckpointFolder.FILE));
        }
        return reader == null ? new byte[0] : reader.next();
    }

    @Override
    public synchronized void write(byte[] record) {
        if (pendingManifest == null) {
            pendingManifest = CheckpointManifest.decode(record);
            closeReader();
        }
        attempt(folder -> folder.write(record));
    }

    @Override
    public synchronized void commit() {
        CheckpointManifest manifest = requireNonNull(pendingManifest);
        attempt(folder -> {
            folder.commit();
            latest = new Saved(folder.path, manifest);
        });
        rewind();
    }

    /** Discards any pending checkpoint, and prepares for a run that starts from the latest one. */
    public synchronized void rewind() {
        closeReader();
        pendingManifest = null;
        pendingFailed = false;
        attempt(CheckpointFolder::discardPending);
        pendingFailed = false;
    }

    private void attempt(FolderWork work) {
        CheckpointFolder folder = target;
        if (folder == null || pendingFailed) {
            return;
        }
        try {
            work.on(folder);
        } catch (IOException e) {
            pendingFailed = true;
            warnings.accept("a checkpoint could not be saved in " + folder.path + " (" + StartFailure.describe(e) + ")"
                    + (latest == null ? "" : "; the last one stays"));
        }
    }

    private void closeReader() {
        if (reader != null) {
            reader.close();
            reader = null;
        }
    }

    /** An abandoned run may still write and commit afterwards, which has no effect. */
    @Override
    public synchronized void close() {
        rewind();
        attempt(CheckpointFolder::close);
        target = null;
    }
}
