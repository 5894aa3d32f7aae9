package org.dcdd.harness.fuzz;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Damages a file of any format, as a disk, a transfer or an interrupted write might. */
final class ByteMutator implements Mutator {
    private static final int LONGEST_STRETCH = 64;

    /** As a length or a count, each of these is at a border. */
    private static final int[] EXTREME_WORDS = {0, 1, -1, 0x7F, 0xFF, 0xFFFF, Integer.MAX_VALUE, Integer.MIN_VALUE};

    private final Random random;
    private final List<byte[]> donors;

    /** @param donors files from which stretches are taken */
    ByteMutator(Random random, List<byte[]> donors) {
        this.random = random;
        this.donors = donors;
    }

    @Override
    public byte[] mutate(byte[] input) {
        if (input.length == 0) {
            return noise();
        }
        int at = random.nextInt(input.length);
        return switch (random.nextInt(9)) {
            case 0 -> spliced(input, at, 1, (byte) (input[at] ^ 1 << random.nextInt(Byte.SIZE)));
            case 1 -> spliced(input, at, 1, (byte) random.nextInt());
            case 2 -> spliced(input, at, 0, (byte) (' ' + random.nextInt('~' - ' ' + 1)));
            case 3 -> spliced(input, at, 0, noise());
            case 4 -> spliced(input, at, length());
            case 5 -> spliced(input, at, 0, stretchOf(input));
            case 6 -> spliced(input, at, length(), stretchOf(donors.get(random.nextInt(donors.size()))));
            case 7 -> spliced(input, at, Integer.BYTES, extremeWord());
            default -> Arrays.copyOf(input, at);
        };
    }

    /** Short ones are likelier. */
    private int length() {
        return 1 + random.nextInt(1 + random.nextInt(LONGEST_STRETCH));
    }

    private byte[] noise() {
        byte[] bytes = new byte[length()];
        random.nextBytes(bytes);
        return bytes;
    }

    private byte[] stretchOf(byte[] file) {
        int from = random.nextInt(file.length + 1);
        return Arrays.copyOfRange(file, from, Math.min(file.length, from + length()));
    }

    private byte[] extremeWord() {
        int word = EXTREME_WORDS[random.nextInt(EXTREME_WORDS.length)];
        return ByteBuffer.allocate(Integer.BYTES)
                .putInt(random.nextBoolean() ? word : Integer.reverseBytes(word))
                .array();
    }

    private static byte[] spliced(byte[] input, int at, int removed, byte... inserted) {
        int rest = Math.min(input.length, at + removed);
        return ByteBuffer.allocate(at + inserted.length + input.length - rest)
                .put(input, 0, at)
                .put(inserted)
                .put(input, rest, input.length - rest)
                .array();
    }
}
