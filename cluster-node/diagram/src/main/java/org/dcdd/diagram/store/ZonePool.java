package org.dcdd.diagram.store;

import java.util.Arrays;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.IntArrayQueue;
import org.dcdd.diagram.memory.CapacityException;
import org.dcdd.diagram.memory.Hashing;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.LuBounds;
import org.dcdd.zone.ZonePacker;

/**
 * Interns zones in packed form, with reference counts. The most recent zones also stay for a while without a reference,
 * because a search meets the same few again and again.
 *
 * <p>A zone's <em>number</em> is reused once the zone is freed. Its <em>id</em> never is, so a cache may keep the id.
 */
public final class ZonePool {
    public static final int NONE = -1;

    private static final int RECENT_WORDS = 1 << 18;
    private static final int MIN_PAGE_SHIFT = 13;

    // The fields of a record, of which the last is the packed zone.
    private static final int NEXT = 0;
    private static final int REFERENCES = 1;
    private static final int HASH = 2;
    private static final int ID_HIGH = 3;
    private static final int ID_LOW = 4;
    private static final int PACKED = 5;

    private final ZonePacker packer;
    private final int[] packed;
    private final int pageShift;
    private final Int2IntHashMap firstFreeOfLength = new Int2IntHashMap(NONE);
    private final IntArrayQueue recent = new IntArrayQueue();
    private int[][] pages = {};
    private int[] buckets = {NONE, NONE};
    private int pageCount;
    private int usedInLastPage;
    private int recentWords;
    private int maxRecentWords = RECENT_WORDS;
    private int size;
    private long liveWords;
    private long lastId;

    public ZonePool(int dimension) {
        packer = new ZonePacker(dimension);
        packed = packer.newBuffer();
        pageShift = Math.max(MIN_PAGE_SHIFT, Integer.SIZE - Integer.numberOfLeadingZeros(PACKED + packed.length));
    }

    /** Returns the zone's number. Unless it is retained, the number is valid only until the next zone is added. */
    public int intern(Dbm zone) {
        packer.pack(zone, packed);
        return internPacked();
    }

    /** Reads a zone that {@link #send} has written, and interns it as {@link #intern} does. */
    public int receive(WordBuffer buffer) {
        buffer.readInts(packed, ZonePacker.length(buffer.peekInt()));
        return internPacked();
    }

    /** Writes a zone for another pool to receive, without adding it to this pool. */
    public void send(Dbm zone, WordBuffer buffer) {
        packer.pack(zone, packed);
        buffer.writeInts(packed, ZonePacker.length(packed[0]));
    }

    private int internPacked() {
        int length = ZonePacker.length(packed[0]);
        int hash = (int) Hashing.finish(Hashing.of(packed, length));
        for (int zone = buckets[hash & (buckets.length - 1)]; zone != NONE; zone = get(zone, NEXT)) {
            int start = offset(zone) + PACKED;
            if (get(zone, HASH) == hash
                    && get(zone, PACKED) == packed[0]
                    && Arrays.equals(packed, 0, length, page(zone), start, start + length)) {
                return zone;
            }
        }
        return add(length, hash);
    }

    private int add(int length, int hash) {
        recentWords += PACKED + length;
        while (recentWords > maxRecentWords && !recent.isEmpty()) {
            int oldest = recent.pollInt();
            recentWords -= PACKED + lengthOf(oldest);
            release(oldest);
        }
        int zone = allocate(length);
        System.arraycopy(packed, 0, page(zone), offset(zone) + PACKED, length);
        set(zone, REFERENCES, 1);
        set(zone, HASH, hash);
        set(zone, ID_HIGH, (int) (++lastId >>> Integer.SIZE));
        set(zone, ID_LOW, (int) lastId);
        recent.addInt(zone);
        liveWords += PACKED + length;
        link(zone);
        if (++size > buckets.length) {
            growBuckets();
        }
        return zone;
    }

    public void read(int zone, Dbm target) {
        packer.unpack(page(zone), offset(zone) + PACKED, target);
    }

    /** See {@link ZonePacker#unpackWhileSubsuming}. */
    public boolean readWhileSubsuming(int zone, Dbm scratch, Dbm other, boolean asLarger, LuBounds bounds) {
        return packer.unpackWhileSubsuming(page(zone), offset(zone) + PACKED, scratch, other, asLarger, bounds);
    }

    public boolean isUnconstrained(int zone) {
        return packer.isUnconstrained(get(zone, PACKED));
    }

    /** Returns the zone's id, which is never 0. */
    long id(int zone) {
        return ((long) get(zone, ID_HIGH) << Integer.SIZE) | Integer.toUnsignedLong(get(zone, ID_LOW));
    }

    public void retain(int zone) {
        page(zone)[offset(zone) + REFERENCES]++;
    }

    public void release(int zone) {
        if (--page(zone)[offset(zone) + REFERENCES] > 0) {
            return;
        }
        int bucket = get(zone, HASH) & (buckets.length - 1);
        if (buckets[bucket] == zone) {
            buckets[bucket] = get(zone, NEXT);
        } else {
            int previous = buckets[bucket];
            while (get(previous, NEXT) != zone) {
                previous = get(previous, NEXT);
            }
            set(previous, NEXT, get(zone, NEXT));
        }
        set(zone, NEXT, firstFreeOfLength.put(lengthOf(zone), zone));
        liveWords -= PACKED + lengthOf(zone);
        size--;
    }

    /** Limits the memory for zones that stay only because they are recent. */
    void limitRecent(long bytes) {
        maxRecentWords = (int) Math.min(RECENT_WORDS, bytes / Integer.BYTES);
    }

    public long liveBytes() {
        return Integer.BYTES * liveWords;
    }

    /** Returns the bytes allocated, whether in use or not. */
    public long bytes() {
        return Integer.BYTES * (((long) pageCount << pageShift) + buckets.length + recent.size());
    }

    private int allocate(int length) {
        int free = firstFreeOfLength.get(length);
        if (free != NONE) {
            if (get(free, NEXT) == NONE) {
                firstFreeOfLength.remove(length);
            } else {
                firstFreeOfLength.put(length, get(free, NEXT));
            }
            return free;
        }
        if (pageCount == 0 || usedInLastPage + PACKED + length > 1 << pageShift) {
            addPage();
        }
        usedInLastPage += PACKED + length;
        return ((pageCount - 1) << pageShift) + usedInLastPage - PACKED - length;
    }

    private void addPage() {
        if (pageCount == Integer.MAX_VALUE >>> pageShift) {
            throw new CapacityException("the waiting zones of one thread need more than 8 GB");
        }
        if (pageCount == pages.length) {
            pages = Arrays.copyOf(pages, 2 * pageCount + 1);
        }
        pages[pageCount++] = new int[1 << pageShift];
        usedInLastPage = 0;
    }

    private void link(int zone) {
        int bucket = get(zone, HASH) & (buckets.length - 1);
        set(zone, NEXT, buckets[bucket]);
        buckets[bucket] = zone;
    }

    private void growBuckets() {
        int[] old = buckets;
        buckets = new int[2 * old.length];
        Arrays.fill(buckets, NONE);
        for (int first : old) {
            int zone = first;
            while (zone != NONE) {
                int next = get(zone, NEXT);
                link(zone);
                zone = next;
            }
        }
    }

    private int lengthOf(int zone) {
        return ZonePacker.length(get(zone, PACKED));
    }

    private int[] page(int zone) {
        return pages[zone >>> pageShift];
    }

    private int offset(int zone) {
        return zone & ((1 << pageShift) - 1);
    }

    private int get(int zone, int field) {
        return page(zone)[offset(zone) + field];
    }

    private void set(int zone, int field, int value) {
        page(zone)[offset(zone) + field] = value;
    }
}
