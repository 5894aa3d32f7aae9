package org.dcdd.harness.fuzz;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;

/**
 * A reader of one kind of file, with the seeds and the mutation that suit its format.
 *
 * <p>A fuzzer's input is either a file or an <em>edit script</em>: the byte 1, a byte that picks a seed, and four bytes
 * for each mutation of that seed. Jazzer changes both kinds byte by byte, so coverage also guides the mutations that
 * know the format, which get far more inputs past a parser.
 */
interface FuzzTarget {
    List<String> NAMES = List.of("xml", "xta", "tck", "queries", "checkpoints");

    byte SCRIPT_MARKER = 1;
    int MAX_MUTATIONS = 16;

    /** A file that has grown beyond this many bytes is not mutated further. */
    int MAX_MUTATED_SIZE = 32 << 10;

    static FuzzTarget named(String name) {
        return switch (name) {
            case "xml", "xta", "tck" -> new ModelTarget("." + name);
            case "queries" -> new QueryTarget();
            case "checkpoints" -> new CheckpointTarget();
            default -> throw new IllegalArgumentException("the targets are " + NAMES + ", not " + name);
        };
    }

    /** Valid files, in a fixed order. */
    List<byte[]> seeds();

    /** Returns a copy of the file with one random change. */
    byte[] mutate(byte[] file, Random random);

    /** Returns true if the file loads, and false if it is properly refused. Any exception is a finding. */
    boolean read(byte[] file);

    /** The file that a fuzzer's input stands for. */
    default byte[] fileOf(byte[] input) {
        if (input.length < 2 || input[0] != SCRIPT_MARKER) {
            return input;
        }
        byte[] file = seeds().get(Byte.toUnsignedInt(input[1]) % seeds().size());
        ByteBuffer mutations = ByteBuffer.wrap(input, 2, Math.min(input.length - 2, MAX_MUTATIONS * Integer.BYTES));
        while (mutations.remaining() >= Integer.BYTES && file.length <= MAX_MUTATED_SIZE) {
            file = mutate(file, new Random(mutations.getInt()));
        }
        return file;
    }

    /** An edit script that mutates the seed with this index so many times. */
    static byte[] script(int seed, int mutations, Random random) {
        byte[] script = new byte[2 + mutations * Integer.BYTES];
        random.nextBytes(script);
        script[0] = SCRIPT_MARKER;
        script[1] = (byte) seed;
        return script;
    }
}
