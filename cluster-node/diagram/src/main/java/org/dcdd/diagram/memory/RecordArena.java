package org.dcdd.diagram.memory;

import java.util.Arrays;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * An append-only list of immutable byte records. It is paged, so growing copies little and a buffer's 2 GB limit does
 * not apply. The first page starts small, because a diagram has thousands of arenas and most stay nearly empty.
 *
 * <p>While one thread appends, other threads may read the records whose numbers they already know.
 */
public final class RecordArena {
    private static final int PAGE_SHIFT = 16;
    private static final int PAGE_BYTES = 1 << PAGE_SHIFT;
    private static final int CHUNK_SHIFT = 12;
    private static final int CHUNK_RECORDS = 1 << CHUNK_SHIFT;

    // A page or chunk is replaced only in a copy of its array, which publishes it together with its contents.
    private volatile UnsafeBuffer[] pages = {new UnsafeBuffer(new byte[0])};

    /**
     * Each chunk has the page of its first record, and then each record's offset and its distance from that page. A record
     * that is larger than a page gets a page to itself.
     */
    private volatile int[][] chunks = {{0}};

    private int lastPage;
    private int usedInLastPage;
    private int size;
    private long bytes;

    public int size() {
        return size;
    }

    /** Returns the bytes allocated, whether in use or not. */
    public long bytes() {
        return bytes;
    }

    public void open(int record, ByteCursor cursor) {
        int[] chunk = chunks[record >>> CHUNK_SHIFT];
        int address = chunk[slotOf(record)];
        cursor.moveTo(pages[chunk[0] + (address >>> PAGE_SHIFT)], address & (PAGE_BYTES - 1));
    }

    /** Tells whether the record begins with the bytes that the cursor has written. */
    public boolean matches(int record, ByteCursor written) {
        int[] chunk = chunks[record >>> CHUNK_SHIFT];
        int address = chunk[slotOf(record)];
        return written.isWrittenAt(pages[chunk[0] + (address >>> PAGE_SHIFT)], address & (PAGE_BYTES - 1));
    }

    private static int slotOf(int record) {
        return 1 + (record & (CHUNK_RECORDS - 1));
    }

    public void append(ByteCursor written) {
        int length = written.writtenBytes();
        if (usedInLastPage + length > PAGE_BYTES) {
            addPage(Math.max(length, PAGE_BYTES));
        } else if (usedInLastPage + length > pages[lastPage].capacity()) {
            resizeLastPage(Math.min(PAGE_BYTES, 2 * (usedInLastPage + length)));
        }
        written.copyWrittenTo(pages[lastPage], usedInLastPage);
        int slot = slotOf(size);
        if (slot == 1 && size > 0) {
            addChunk();
        } else if (slot == chunks[size >>> CHUNK_SHIFT].length) {
            resizeChunk(size >>> CHUNK_SHIFT, Math.min(CHUNK_RECORDS, 2 * slot - 1));
        }
        int[] chunk = chunks[size >>> CHUNK_SHIFT];
        chunk[slot] = ((lastPage - chunk[0]) << PAGE_SHIFT) | usedInLastPage;
        usedInLastPage += length;
        size++;
    }

    /** Frees the space that was reserved for further records. */
    public void trim() {
        int chunk = Math.max(0, size - 1) >>> CHUNK_SHIFT;
        resizeLastPage(usedInLastPage);
        resizeChunk(chunk, size - (chunk << CHUNK_SHIFT));
    }

    /** No reader looks at the new page before it has learnt of a record there. */
    private void addPage(int length) {
        if (++lastPage == pages.length) {
            pages = Arrays.copyOf(pages, 2 * lastPage);
        }
        UnsafeBuffer[] all = pages;
        all[lastPage] = new UnsafeBuffer(new byte[length]);
        usedInLastPage = 0;
        bytes += length;
    }

    private void resizeLastPage(int length) {
        UnsafeBuffer[] changed = pages.clone();
        byte[] old = changed[lastPage].byteArray();
        changed[lastPage] = new UnsafeBuffer(Arrays.copyOf(old, length));
        bytes += length - old.length;
        pages = changed;
    }

    private void addChunk() {
        int chunk = size >>> CHUNK_SHIFT;
        if (chunk == chunks.length) {
            chunks = Arrays.copyOf(chunks, 2 * chunk);
        }
        int[][] all = chunks;
        all[chunk] = new int[1 + CHUNK_RECORDS];
        all[chunk][0] = lastPage;
        bytes += Integer.BYTES * CHUNK_RECORDS;
    }

    private void resizeChunk(int chunk, int records) {
        int[][] changed = chunks.clone();
        bytes += (long) Integer.BYTES * (1 + records - changed[chunk].length);
        changed[chunk] = Arrays.copyOf(changed[chunk], 1 + records);
        chunks = changed;
    }
}
