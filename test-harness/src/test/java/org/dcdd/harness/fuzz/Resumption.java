package org.dcdd.harness.fuzz;

import static org.dcdd.harness.Checkout.EXAMPLES;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.cli.checkpoint.Checkpoints;
import org.dcdd.cli.checkpoint.RecordReader;
import org.dcdd.cli.checkpoint.RecordWriter;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.harness.faults.InMemoryCheckpoints;
import org.dcdd.harness.faults.Workloads;
import org.dcdd.job.Cancellation;
import org.dcdd.job.CheckpointManifest;
import org.dcdd.job.InvalidRequestException;
import org.dcdd.job.JobExecution;
import org.dcdd.job.LoadedJob;
import org.dcdd.job.Workplace;
import org.dcdd.model.source.InputException;
import org.dcdd.protocol.wire.Envelope;
import org.dcdd.runtime.checkpoint.ResumeState;

/**
 * Reads a checkpoint, and goes on from it for some rounds. A damaged one must be refused. A forged one, whose records are
 * changed and then given the right checksums, reaches the code behind those, and must not crash that.
 */
final class Resumption implements Subject {
    private static final int JOBS = 40;
    private static final int BEATS_AFTER_RESUMING = 60;
    private static final int[] EXTREME_WORDS = {
        0, 1, -1, 1 << 20, Integer.MAX_VALUE, Integer.MAX_VALUE - 1, Integer.MIN_VALUE
    };

    private final boolean forges;
    private final List<byte[]> seeds = new ArrayList<>();
    private Path folder;

    Resumption(boolean forges) {
        this.forges = forges;
    }

    @Override
    public List<byte[]> seeds() {
        Workloads workloads = new Workloads(EXAMPLES);
        for (Random random = new Random(1); seeds.size() < JOBS; ) {
            InMemoryCheckpoints keeper = new InMemoryCheckpoints(List.of());
            run(workloads.draw(random), keeper, random.nextInt(12));
            if (keeper.committed().size() > 2) {
                seeds.add(sealed(timeless(keeper.committed())));
            }
        }
        return seeds;
    }

    /** The length of a time would move all that follows it, and with that the places of the mutations. */
    private static List<byte[]> timeless(List<byte[]> records) {
        CheckpointManifest manifest = CheckpointManifest.decode(records.get(0));
        ResumeState mark = manifest.bookmark();
        List<ResumeState.OpenQuery> open = mark.open().stream()
                .map(task -> new ResumeState.OpenQuery(task.query(), task.attempt(), 0))
                .toList();
        ResumeState bookmark = new ResumeState(
                mark.keptInState(), mark.leastCeiling(), mark.needsPaths(), mark.wraps(), open, mark.search());
        records.set(
                0,
                Envelope.encode(
                        new CheckpointManifest(manifest.version(), manifest.job(), manifest.answered(), bookmark)));
        return records;
    }

    private static List<QueryResult> run(Job job, InMemoryCheckpoints keeper, int beats) {
        LoadedJob loaded = LoadedJob.load(job.with("threads", "2").with("max-memory", "100m"));
        Cancellation cancellation = Cancellation.forRun(loaded.choices(), true);
        int[] left = {beats};
        return new JobExecution(
                        loaded,
                        Workplace.embedded(loaded.choices()),
                        cancellation,
                        warning -> {},
                        (discrete, explored, waiting, bytes) -> {
                            if (left[0]-- <= 0) {
                                cancellation.pull("enough");
                            }
                        })
                .run(keeper);
    }

    @Override
    public boolean read(byte[] input) {
        Path file = written(input);
        Job job;
        try {
            job = Checkpoints.examine(folder).manifest().job();
        } catch (InvalidRequestException refusal) {
            if (!refusal.getMessage().startsWith(file + ": ")) {
                throw new AssertionError("a refusal that does not name the file", refusal);
            }
            return false;
        }
        if (!forges && seeds().stream().noneMatch(seed -> Arrays.equals(seed, input))) {
            throw new AssertionError("a damaged checkpoint was taken for a sound one");
        }
        try {
            return run(job, new InMemoryCheckpoints(recordsOf(file)), BEATS_AFTER_RESUMING).stream()
                    .noneMatch(result -> result.reason().startsWith("the checkpoint is not one"));
        } catch (InvalidRequestException | InputException refusal) {
            return false;
        }
    }

    @Override
    public Mutator mutator(Random random) {
        if (!forges) {
            return new ByteMutator(random, seeds());
        }
        Mutator bytes = new ByteMutator(random, seeds());
        return input -> {
            List<byte[]> records = recordsOf(written(input));
            int at = random.nextInt(records.size());
            switch (random.nextInt(12)) {
                case 0 -> records.add(random.nextInt(records.size()), records.get(at));
                case 1 -> Collections.swap(records, at, random.nextInt(records.size()));
                case 2 -> records.set(at, new WordBuffer().toBytes());
                case 3, 4 -> records.set(at, bytes.mutate(records.get(at)));
                case 5, 6 -> records.set(0, nudged(records.get(0), random));
                default -> records.set(at, withOtherWord(records.get(at), random));
            }
            records.replaceAll(record -> record.length == 0 ? new byte[1] : record);
            return sealed(records);
        };
    }

    /** Most of a manifest's numbers are one byte each, and come after the model. */
    private static byte[] nudged(byte[] manifest, Random random) {
        byte[] changed = manifest.clone();
        changed[changed.length - 1 - random.nextInt(Math.min(changed.length, 500))] += (byte) (random.nextInt(9) - 4);
        return changed;
    }

    private static byte[] withOtherWord(byte[] piece, Random random) {
        WordBuffer words;
        try {
            words = WordBuffer.fromBytes(piece);
        } catch (MalformedDataException noPiece) {
            return nudged(piece, random);
        }
        if (words.size() > 0) {
            int at = random.nextInt(words.size());
            words.setInt(
                    at,
                    random.nextBoolean()
                            ? words.intAt(at) + random.nextInt(9) - 4
                            : EXTREME_WORDS[random.nextInt(EXTREME_WORDS.length)]);
        }
        return words.toBytes();
    }

    private static List<byte[]> recordsOf(Path file) {
        try (RecordReader reader = new RecordReader(file)) {
            return new ArrayList<>(Stream.generate(reader::next)
                    .takeWhile(record -> record.length > 0)
                    .toList());
        }
    }

    private static byte[] sealed(List<byte[]> records) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            RecordWriter writer = new RecordWriter(bytes);
            for (byte[] record : records) {
                writer.write(record);
            }
            writer.end();
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path written(byte[] input) {
        try {
            if (folder == null) {
                folder = Files.createTempDirectory("dcdd-fuzz");
                folder.toFile().deleteOnExit();
                folder.resolve("checkpoint.dcdd").toFile().deleteOnExit();
            }
            return Files.write(folder.resolve("checkpoint.dcdd"), input);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
