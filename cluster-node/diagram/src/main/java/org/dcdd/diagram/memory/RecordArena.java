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
    private static final int MAX_PAGES = 1 << (Integer.SIZE - PAGE_SHIFT);
    private static final int CHUNK_SHIFT = 12;
    private static final int CHUNK_RECORDS = 1 << CHUNK_SHIFT;

    // Both arrays are copied on write, which publishes a new page or chunk together with its contents.
    private volatile UnsafeBuffer[] pages = {new UnsafeBuffer(new byte[0])};
    /** The page and offset of each record. A record that is larger than a page gets a page to itself. */
    private volatile int[][] addresses = {{}};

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
        int address = address(record);
        cursor.moveTo(pages[address >>> PAGE_SHIFT], address & (PAGE_BYTES - 1));
    }

    /** Tells whether the record begins with the bytes that the cursor has written. */
    public boolean matches(int record, ByteCursor written) {
        int address = address(record);
        return written.isWrittenAt(pages[address >>> PAGE_SHIFT], address & (PAGE_BYTES - 1));
    }

    public void append(ByteCursor written) {
        int length = written.writtenBytes();
        int page = pages.length - 1;
        if (usedInLastPage + length > PAGE_BYTES) {
            if (++page == MAX_PAGES) {
                throw new CapacityException("one level of the diagram needs more than 4 GB");
            }
            usedInLastPage = 0;
            resizePage(page, Math.max(length, PAGE_BYTES));
        } else if (usedInLastPage + length > pages[page].capacity()) {
            resizePage(page, Math.min(PAGE_BYTES, 2 * (usedInLastPage + length)));
        }
        written.copyWrittenTo(pages[page], usedInLastPage);
        int chunk = size >>> CHUNK_SHIFT;
        int index = size & (CHUNK_RECORDS - 1);
        if (chunk == addresses.length || index == addresses[chunk].length) {
            resizeChunk(chunk, chunk > 0 ? CHUNK_RECORDS : Math.min(CHUNK_RECORDS, 2 * index + 1));
        }
        addresses[chunk][index] = (page << PAGE_SHIFT) | usedInLastPage;
        usedInLastPage += length;
        size++;
    }

    /** Frees the space that was reserved for further records. */
    public void trim() {
        int chunk = addresses.length - 1;
        resizePage(pages.length - 1, usedInLastPage);
        resizeChunk(chunk, size - (chunk << CHUNK_SHIFT));
    }

    private int address(int record) {
        return addresses[record >>> CHUNK_SHIFT][record & (CHUNK_RECORDS - 1)];
    }

    private void resizePage(int page, int length) {
        UnsafeBuffer[] changed = Arrays.copyOf(pages, page + 1);
        byte[] old = page < pages.length ? pages[page].byteArray() : new byte[0];
        changed[page] = new UnsafeBuffer(Arrays.copyOf(old, length));
        bytes += length - old.length;
        pages = changed;
    }

    private void resizeChunk(int chunk, int length) {
        int[][] changed = Arrays.copyOf(addresses, chunk + 1);
        int[] old = chunk < addresses.length ? addresses[chunk] : new int[0];
        changed[chunk] = Arrays.copyOf(old, length);
        bytes += (long) Integer.BYTES * (length - old.length);
        addresses = changed;
    }
}
