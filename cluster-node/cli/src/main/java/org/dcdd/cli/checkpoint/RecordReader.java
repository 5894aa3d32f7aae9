package org.dcdd.cli.checkpoint;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.dcdd.config.StartFailure;
import org.dcdd.runtime.option.InvalidRequestException;

/** Reads the records that a {@link RecordWriter} wrote. A record is returned only after its checksum is verified. */
public final class RecordReader implements AutoCloseable {
    private final Path file;
    private final long size;
    private final CRC32C checksum = new CRC32C();
    private final DataInputStream in;
    private long position;
    private boolean ended;

    /** @throws InvalidRequestException if the file cannot be read */
    public RecordReader(Path file) {
        this.file = file;
        try {
            size = Files.size(file);
            in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /**
     * Returns the next record, or an empty one at the end.
     *
     * @throws InvalidRequestException if the file is damaged, or is not a checkpoint
     */
    public byte[] next() {
        try {
            if (position == 0) {
                readHeader();
            }
            return ended ? new byte[0] : readRecord();
        } catch (EOFException e) {
            throw fault("the checkpoint is damaged: it ends early");
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private void readHeader() throws IOException {
        byte[] magic = readChecked(RecordWriter.MAGIC.length);
        if (!Arrays.equals(magic, RecordWriter.MAGIC)) {
            throw fault("this is no checkpoint of dcdd");
        }
        position = magic.length;
    }

    private byte[] readRecord() throws IOException {
        int length = ByteBuffer.wrap(readChecked(Integer.BYTES)).getInt();
        requireChecksum();
        if (length < 0 || length > size - position) {
            throw new EOFException();
        }
        byte[] record = readChecked(length);
        requireChecksum();
        position += length + 3L * Integer.BYTES;
        ended = length == 0;
        if (ended && in.read() >= 0) {
            throw fault("the checkpoint is damaged: something follows its end");
        }
        return record;
    }

    private byte[] readChecked(int length) throws IOException {
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        checksum.update(bytes);
        return bytes;
    }

    private void requireChecksum() throws IOException {
        if (in.readInt() != (int) checksum.getValue()) {
            throw fault("the checkpoint is damaged: the record that begins here does not match its checksum");
        }
    }

    private InvalidRequestException fault(String cause) {
        return new InvalidRequestException(file + ": byte " + position + ": " + cause);
    }

    private InvalidRequestException unreadable(IOException cause) {
        return new InvalidRequestException(file + ": the checkpoint cannot be read: " + StartFailure.describe(cause));
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }
}
