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

    private final End end = new End();

    /** What each append changes. In the arena itself, it would share a cache line with the fields that readers use. */
    private static final class End {
        int lastPage;
        int usedInLastPage;
        int size;
        long bytes;
    }

    public int size() {
        return end.size;
    }

    /** Returns the bytes allocated, whether in use or not. */
    public long bytes() {
        return end.bytes;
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
        if (end.usedInLastPage + length > PAGE_BYTES) {
            addPage(Math.max(length, PAGE_BYTES));
        } else if (end.usedInLastPage + length > pages[end.lastPage].capacity()) {
            resizeLastPage(Math.min(PAGE_BYTES, 2 * (end.usedInLastPage + length)));
        }
        written.copyWrittenTo(pages[end.lastPage], end.usedInLastPage);
        int slot = slotOf(end.size);
        if (slot == 1 && end.size > 0) {
            addChunk();
        } else if (slot == chunks[end.size >>> CHUNK_SHIFT].length) {
            resizeChunk(end.size >>> CHUNK_SHIFT, Math.min(CHUNK_RECORDS, 2 * slot - 1));
        }
        int[] chunk = chunks[end.size >>> CHUNK_SHIFT];
        chunk[slot] = ((end.lastPage - chunk[0]) << PAGE_SHIFT) | end.usedInLastPage;
        end.usedInLastPage += length;
        end.size++;
    }

    /** Frees the space that was reserved for further records. */
    public void trim() {
        int chunk = Math.max(0, end.size - 1) >>> CHUNK_SHIFT;
        resizeLastPage(end.usedInLastPage);
        resizeChunk(chunk, end.size - (chunk << CHUNK_SHIFT));
    }

    /** No reader looks at the new page before it has learnt of a record there. */
    private void addPage(int length) {
        if (++end.lastPage == pages.length) {
            pages = Arrays.copyOf(pages, 2 * end.lastPage);
        }
        UnsafeBuffer[] all = pages;
        all[end.lastPage] = new UnsafeBuffer(new byte[length]);
        end.usedInLastPage = 0;
        end.bytes += length;
    }

    private void resizeLastPage(int length) {
        UnsafeBuffer[] changed = pages.clone();
        byte[] old = changed[end.lastPage].byteArray();
        changed[end.lastPage] = new UnsafeBuffer(Arrays.copyOf(old, length));
        end.bytes += length - old.length;
        pages = changed;
    }

    private void addChunk() {
        int chunk = end.size >>> CHUNK_SHIFT;
        if (chunk == chunks.length) {
            chunks = Arrays.copyOf(chunks, 2 * chunk);
        }
        int[][] all = chunks;
        all[chunk] = new int[1 + CHUNK_RECORDS];
        all[chunk][0] = end.lastPage;
        end.bytes += Integer.BYTES * CHUNK_RECORDS;
    }

    private void resizeChunk(int chunk, int records) {
        int[][] changed = chunks.clone();
        end.bytes += (long) Integer.BYTES * (1 + records - changed[chunk].length);
        changed[chunk] = Arrays.copyOf(changed[chunk], 1 + records);
        chunks = changed;
    }
}
