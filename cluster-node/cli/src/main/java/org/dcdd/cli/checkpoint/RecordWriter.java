package org.dcdd.cli.checkpoint;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;

/**
 * Writes a checkpoint's records. Each has its length before it, and a checksum of the whole file so far after the length
 * and after itself. An empty record ends the file.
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

    /** The checksums themselves stay out, since a sum that covered its own value would forget all that came before. */
    private void writeChecked(byte[] bytes) throws IOException {
        checksum.update(bytes);
        out.write(bytes);
    }

    /** It leaves the target open. */
    public void end() throws IOException {
        write(new byte[0]);
        out.flush();
    }
}
