package org.dcdd.harness.fuzz;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** The entry points for Jazzer, which finds them by name, and for the script {@code test-harness/fuzz}. */
public final class Fuzz {
    private static final int SCRIPTS_PER_SEED = 4;

    private static FuzzTarget target;

    private Fuzz() {}

    /** @param arguments the target's name */
    public static void fuzzerInitialize(String[] arguments) {
        target = FuzzTarget.named(arguments[0]);
    }

    public static void fuzzerTestOneInput(byte[] input) {
        target.read(target.fileOf(input));
    }

    /**
     * {@code seed TARGET FOLDER} writes the first corpus. {@code expand TARGET FOLDER} replaces each finding that is an
     * edit script by the file that it stands for, which stays the same when the seeds or the mutations change.
     */
    public static void main(String[] arguments) throws IOException {
        target = FuzzTarget.named(arguments[1]);
        Path folder = Files.createDirectories(Path.of(arguments[2]));
        if (arguments[0].equals("seed")) {
            writeSeeds(folder);
        } else {
            expandFindings(folder);
        }
    }

    private static void writeSeeds(Path corpus) throws IOException {
        Random random = new Random(1);
        for (int seed = 0; seed < target.seeds().size(); seed++) {
            Files.write(corpus.resolve("seed-" + seed), target.seeds().get(seed));
            for (int script = 0; script < SCRIPTS_PER_SEED; script++) {
                Files.write(corpus.resolve("script-" + seed + "-" + script), FuzzTarget.script(seed, 1, random));
            }
        }
    }

    private static void expandFindings(Path findings) throws IOException {
        try (DirectoryStream<Path> inputs = Files.newDirectoryStream(findings)) {
            for (Path input : inputs) {
                Files.write(input, target.fileOf(Files.readAllBytes(input)));
            }
        }
    }
}
