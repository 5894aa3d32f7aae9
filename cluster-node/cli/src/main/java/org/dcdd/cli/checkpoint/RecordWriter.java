package org.dcdd.cli.checkpoint;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;

/**
 * Writes a checkpoint file. Each record is stored as length, checksum, bytes, checksum, where a checksum covers the
 * whole file so far. An empty record ends the file.
 */
public final class RecordWriter {
    static final byte[] MAGIC = "dcdd checkpoint\n".getBytes(StandardCharsets.US_ASCII);

    private final CRC32C checksum = new CRC32C();
    private final DataOutputStream out;

    public RecordWriter(OutputStream target) throws IOException {
        out = new DataOutputStream(new BufferedOutputStream(target));
        writeChecked(MAGIC);
    }

    public void write(byte[] record) throws IOException {
        writeChecked(ByteBuffer.allocate(Integer.BYTES).putInt(record.length).array());
        out.writeInt((int) checksum.getValue());
        writeChecked(record);
        out.writeInt((int) checksum.getValue());
    }

    /** Checksums are not written this way: a CRC that covered its own value would forget all that came before. */
    private void writeChecked(byte[] bytes) throws IOException {
        checksum.update(bytes);
        out.write(bytes);
    }

    /** Writes the empty last record and flushes. The target stays open. */
    public void end() throws IOException {
        write(new byte[0]);
        out.flush();
    }
}
