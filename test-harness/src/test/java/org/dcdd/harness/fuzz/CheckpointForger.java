package org.dcdd.harness.fuzz;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.dcdd.cli.checkpoint.RecordWriter;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;

/** Changes the records of a checkpoint file, and writes them with valid checksums. */
final class CheckpointForger {
    /** A record's length, the length's checksum and the record's checksum. */
    private static final int FRAMING_BYTES = 3 * Integer.BYTES;

    private static final int HEADER_BYTES = fileOf(List.of()).length - FRAMING_BYTES;
    private static final int[] EXTREME_WORDS = {
        0, 1, -1, 1 << 20, Integer.MAX_VALUE, Integer.MAX_VALUE - 1, Integer.MIN_VALUE
    };

    private CheckpointForger() {}

    static byte[] mutate(byte[] file, Random random) {
        List<byte[]> records = recordsOf(file);
        int at = random.nextInt(records.size());
        byte[] record = records.get(at);
        switch (random.nextInt(12)) {
            case 0 -> records.add(random.nextInt(records.size()), record);
            case 1 -> Collections.swap(records, at, random.nextInt(records.size()));
            case 2 -> records.set(at, new WordBuffer().toBytes());
            case 3 -> records.set(at, Arrays.copyOf(record, random.nextInt(record.length + 8)));
            case 4 -> records.set(at, withLateByteChanged(record, random));
            case 5, 6 -> records.set(0, withLateByteChanged(records.get(0), random));
            default -> records.set(at, withWordChanged(record, random));
        }
        // An empty record would end the file.
        records.replaceAll(bytes -> bytes.length == 0 ? new byte[1] : bytes);
        return fileOf(records);
    }

    /** Most of a manifest's numbers are one byte each, and come after the model. */
    private static byte[] withLateByteChanged(byte[] record, Random random) {
        byte[] changed = record.clone();
        changed[changed.length - 1 - random.nextInt(Math.min(changed.length, 500))] += (byte) (random.nextInt(9) - 4);
        return changed;
    }

    private static byte[] withWordChanged(byte[] chunk, Random random) {
        WordBuffer words;
        try {
            words = WordBuffer.fromBytes(chunk);
        } catch (MalformedDataException notAChunk) {
            return withLateByteChanged(chunk, random);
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

    /** The records, whatever the header and checksums say. The list is empty if the lengths do not add up. */
    static List<byte[]> recordsOf(byte[] file) {
        List<byte[]> records = new ArrayList<>();
        for (int at = HEADER_BYTES; at + FRAMING_BYTES <= file.length; ) {
            int length = ByteBuffer.wrap(file).getInt(at);
            if (length == 0 && at + FRAMING_BYTES == file.length) {
                return records;
            }
            if (length <= 0 || length > file.length - at - FRAMING_BYTES) {
                break;
            }
            int start = at + 2 * Integer.BYTES;
            records.add(Arrays.copyOfRange(file, start, start + length));
            at += length + FRAMING_BYTES;
        }
        return List.of();
    }

    static byte[] fileOf(List<byte[]> records) {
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
}
