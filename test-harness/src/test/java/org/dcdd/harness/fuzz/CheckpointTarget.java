package org.dcdd.harness.fuzz;

import static org.dcdd.harness.Checkout.EXAMPLES;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.cli.checkpoint.Checkpoints;
import org.dcdd.harness.faults.InMemoryCheckpoints;
import org.dcdd.harness.faults.Workloads;
import org.dcdd.job.Cancellation;
import org.dcdd.job.JobExecution;
import org.dcdd.job.LoadedJob;
import org.dcdd.model.source.InputException;
import org.dcdd.runtime.option.InvalidRequestException;

/**
 * Fuzzes reading a checkpoint and resuming from it for some rounds. A file whose records can be told apart is first
 * given the right checksums, so that it reaches the code behind them.
 */
final class CheckpointTarget implements FuzzTarget {
    private static final int SEEDS = 40;
    private static final int PROGRESS_REPORTS_AFTER_RESUMING = 60;

    private final List<byte[]> seeds = new ArrayList<>();
    private final Path checkpoint;

    CheckpointTarget() {
        try {
            Path folder = Files.createTempDirectory("dcdd-fuzz");
            checkpoint = folder.resolve("checkpoint.dcdd");
            folder.toFile().deleteOnExit();
            checkpoint.toFile().deleteOnExit();
            Workloads workloads = new Workloads(EXAMPLES);
            for (Random random = new Random(1); seeds.size() < SEEDS; ) {
                InMemoryCheckpoints keeper = new InMemoryCheckpoints(List.of());
                run(workloads.draw(random), keeper, random.nextInt(12));
                List<byte[]> records = keeper.committed();
                if (records.size() > 2) {
                    records.set(0, withoutTimes(records.get(0)));
                    seeds.add(CheckpointForger.fileOf(records));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Measured times would make an edit script stand for another file in each run. */
    private static byte[] withoutTimes(byte[] manifest) throws IOException {
        CBORMapper cbor = new CBORMapper();
        JsonNode tree = cbor.readTree(manifest);
        tree.findParents("millis").forEach(timed -> ((ObjectNode) timed).put("millis", 0));
        tree.findParents("seconds")
                .forEach(timed -> ((ObjectNode) timed)
                        .put("seconds", 0.0)
                        .put("workSeconds", 0.0)
                        .put("spanSeconds", 0.0));
        return cbor.writeValueAsBytes(tree);
    }

    private static List<QueryResult> run(Job job, InMemoryCheckpoints keeper, int progressReports) {
        LoadedJob loaded = LoadedJob.load(job.with("threads", "2").with("max-memory", "100m"));
        Cancellation cancellation = Cancellation.withoutAdvice();
        int[] left = {progressReports};
        return JobExecution.embedded(loaded, cancellation, warning -> {}, now -> {
                    if (left[0]-- <= 0) {
                        cancellation.request("enough");
                    }
                })
                .run(keeper);
    }

    @Override
    public List<byte[]> seeds() {
        return seeds;
    }

    @Override
    public byte[] mutate(byte[] file, Random random) {
        return CheckpointForger.mutate(file, random);
    }

    @Override
    public boolean read(byte[] file) {
        List<byte[]> records = CheckpointForger.recordsOf(file);
        return resumes(records.isEmpty() ? file : CheckpointForger.fileOf(records));
    }

    /** Like {@link #read}, but leaves the checksums as they are. */
    boolean resumes(byte[] file) {
        Job job;
        try {
            Files.write(checkpoint, file);
            job = Checkpoints.examine(checkpoint.getParent()).manifest().job();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InvalidRequestException refusal) {
            if (!refusal.getMessage().startsWith(checkpoint + ": ")) {
                throw new AssertionError("a refusal that does not name the file", refusal);
            }
            return false;
        }
        try {
            InMemoryCheckpoints keeper = new InMemoryCheckpoints(CheckpointForger.recordsOf(file));
            return run(job, keeper, PROGRESS_REPORTS_AFTER_RESUMING).stream()
                    .noneMatch(result -> result.reason().startsWith("the checkpoint is not one"));
        } catch (InvalidRequestException | InputException refusal) {
            return false;
        }
    }
}
