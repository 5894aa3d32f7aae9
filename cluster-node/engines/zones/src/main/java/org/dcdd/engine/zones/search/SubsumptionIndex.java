package org.dcdd.engine.zones.search;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.agrona.collections.Int2ObjectHashMap;
import org.dcdd.diagram.memory.IntArena;
import org.dcdd.diagram.store.ZonePool;
import org.dcdd.semantics.analysis.ZoneNormaliser;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.LuBounds;
import org.dcdd.zone.ZoneSignature;
import org.jspecify.annotations.Nullable;

/**
 * Indexes zones by discrete state, so that a new zone can be tested for subsumption against the others at its state.
 * The store tests plain inclusion. Simulation subsumes more, but needs whole matrices, which only these zones have.
 *
 * <p>A state's entries lie in a hash chain, or in a {@link SignatureBucket} once there are many. An entry whose zone is
 * dropped keeps its number until the caller frees it.
 */
final class SubsumptionIndex {
    static final int NONE = -1;

    /** Whether and how a zone in the index subsumes a new one. */
    enum Cover {
        NONE,
        SIMULATED,
        INCLUDED
    }

    /** A signature costs as much as a few comparisons, so a state with at most this many zones has none. */
    private static final int MAX_IN_CHAIN = 3;

    private static final int STATE = 0;
    private static final int ZONE = 1;

    /** The next entry in the hash chain, or the entry's position in its bucket. */
    private static final int LINK = 2;

    /** The first of the words that the caller may use. */
    private static final int PAYLOAD = 3;

    private final ZonePool pool;
    private final @Nullable ZonePool localZones;
    private final Dbm entryZone;
    private final ZoneSignature entrySignature;
    private final int entryWords;
    private final boolean needsInclusion;
    private final IntArena entries = new IntArena();
    private final Int2ObjectHashMap<SignatureBucket> buckets = new Int2ObjectHashMap<>();
    private final Deque<SignatureBucket> spareBuckets = new ArrayDeque<>();

    /** Chain heads, by the low bits of the state. States that wait together were found together, so few collide. */
    private int[] chains = {NONE, NONE};

    private int entryCount;
    private int firstFree = NONE;
    private int chained;
    private long bucketBytes;

    /** @param localZones if given, each entry holds one of its zones too, in its last word */
    SubsumptionIndex(ZonePool pool, int dimension, int payloadWords, @Nullable ZonePool localZones) {
        this(pool, dimension, payloadWords, localZones, false);
    }

    private SubsumptionIndex(
            ZonePool pool, int dimension, int payloadWords, @Nullable ZonePool localZones, boolean needsInclusion) {
        this.needsInclusion = needsInclusion;
        this.localZones = localZones;
        this.pool = pool;
        this.entryZone = Dbm.zero(dimension);
        this.entrySignature = new ZoneSignature(dimension);
        this.entryWords = PAYLOAD + payloadWords + (localZones == null ? 0 : 1);
    }

    /** An index in which a zone subsumes only those that it includes. One that it simulates may hold a time-lock. */
    static SubsumptionIndex byInclusion(ZonePool pool, int dimension, int payloadWords) {
        return new SubsumptionIndex(pool, dimension, payloadWords, null, true);
    }

    /** Whether a zone at the candidate's state subsumes the candidate. */
    Cover cover(CandidateZone candidate) {
        int entry = entryThatSubsumes(candidate);
        if (entry == NONE) {
            return Cover.NONE;
        }
        return zoneOf(entry) == candidate.zone() || entryZone.includes(candidate.matrix())
                ? Cover.INCLUDED
                : Cover.SIMULATED;
    }

    /** An entry at the candidate's state whose zone subsumes the candidate, or {@link #NONE}. */
    int entryThatSubsumes(CandidateZone candidate) {
        int state = candidate.state();
        SignatureBucket bucket = bucketAt(state);
        if (bucket == null) {
            int entry = chains[chainOf(state)];
            while (entry != NONE && (stateOf(entry) != state || !subsumes(entry, candidate))) {
                entry = get(entry, LINK);
            }
            return entry;
        }
        int at = bucket.size();
        while ((at = bucket.lastThatMayCover(candidate.signature().requiredBits(), at)) >= 0) {
            if (subsumes(bucket.entry(at), candidate)) {
                return bucket.entry(at);
            }
        }
        return NONE;
    }

    private boolean subsumes(int entry, CandidateZone candidate) {
        return zoneOf(entry) == candidate.zone() || compare(entry, candidate, true);
    }

    /** Drops the zones at the candidate's state that the candidate subsumes. */
    void dropCoveredBy(CandidateZone candidate) {
        int state = candidate.state();
        SignatureBucket bucket = bucketAt(state);
        if (bucket == null) {
            for (int entry = chains[chainOf(state)]; entry != NONE; entry = get(entry, LINK)) {
                if (stateOf(entry) == state) {
                    dropIfCovered(entry, candidate);
                }
            }
            return;
        }
        int at = bucket.size();
        while ((at = bucket.lastThatMayBeCovered(candidate.signature().missingBits(), at)) >= 0) {
            dropIfCovered(bucket.entry(at), candidate);
        }
    }

    private void dropIfCovered(int entry, CandidateZone candidate) {
        if (compare(entry, candidate, false)) {
            drop(entry);
        }
    }

    /** Whether the entry subsumes the candidate, or the reverse. If so, {@link #entryZone} holds its zone. */
    private boolean compare(int entry, CandidateZone candidate, boolean asLarger) {
        ZoneNormaliser normaliser = candidate.normaliser();
        Dbm other = candidate.matrix();
        Dbm larger = asLarger ? entryZone : other;
        Dbm smaller = asLarger ? other : entryZone;
        return pool.readWhileSubsuming(zoneOf(entry), entryZone, other, asLarger, normaliser.bounds())
                && (needsInclusion ? larger.includes(smaller) : normaliser.confirmsSubsumption(larger, smaller));
    }

    int add(CandidateZone candidate) {
        int state = candidate.state();
        int entry = firstFree;
        if (entry == NONE) {
            entry = entryCount++;
            entries.allocate(entryWords);
        } else {
            firstFree = get(entry, LINK);
        }
        pool.retain(candidate.zone());
        set(entry, STATE, state);
        set(entry, ZONE, candidate.zone());
        if (localZones != null) {
            localZones.retain(candidate.localZone());
            set(entry, entryWords - 1, candidate.localZone());
        }
        SignatureBucket bucket = bucketAt(state);
        if (bucket == null && countInChain(state) == MAX_IN_CHAIN) {
            bucket = moveToBucket(candidate);
        }
        if (bucket != null) {
            addToBucket(bucket, entry, candidate.signature());
        } else {
            chain(entry);
            if (++chained > chains.length) {
                growChains();
            }
        }
        return entry;
    }

    private @Nullable SignatureBucket bucketAt(int state) {
        return buckets.isEmpty() ? null : buckets.get(state);
    }

    private int countInChain(int state) {
        int count = 0;
        for (int entry = chains[chainOf(state)]; entry != NONE; entry = get(entry, LINK)) {
            count += stateOf(entry) == state ? 1 : 0;
        }
        return count;
    }

    private SignatureBucket moveToBucket(CandidateZone candidate) {
        if (spareBuckets.isEmpty()) {
            spareBuckets.push(new SignatureBucket());
            bucketBytes += spareBuckets.getFirst().bytes();
        }
        SignatureBucket bucket = spareBuckets.pop();
        LuBounds bounds = candidate.normaliser().bounds();
        for (int entry = chains[chainOf(candidate.state())], next; entry != NONE; entry = next) {
            next = get(entry, LINK);
            if (stateOf(entry) == candidate.state()) {
                unchain(entry);
                pool.read(zoneOf(entry), entryZone);
                entrySignature.set(entryZone, bounds);
                addToBucket(bucket, entry, entrySignature);
            }
        }
        buckets.put(candidate.state(), bucket);
        return bucket;
    }

    private void addToBucket(SignatureBucket bucket, int entry, ZoneSignature signature) {
        bucketBytes -= bucket.bytes();
        set(entry, LINK, bucket.add(entry, signature.missingBits(), signature.requiredBits()));
        bucketBytes += bucket.bytes();
    }

    /** All entries, in use or freed, have lower numbers. */
    int entryLimit() {
        return entryCount;
    }

    int stateOf(int entry) {
        return get(entry, STATE);
    }

    /** The zone's number in the pool, or {@link #NONE} if the zone has been dropped. */
    int zoneOf(int entry) {
        return get(entry, ZONE);
    }

    int localZoneOf(int entry) {
        return localZones == null ? NONE : get(entry, entryWords - 1);
    }

    /** An entry that has been expanded needs no local zone to subsume others. */
    void releaseLocalZone(int entry) {
        if (localZones != null && localZoneOf(entry) != NONE) {
            localZones.release(localZoneOf(entry));
            set(entry, entryWords - 1, NONE);
        }
    }

    int payload(int entry, int index) {
        return get(entry, PAYLOAD + index);
    }

    void setPayload(int entry, int index, int value) {
        set(entry, PAYLOAD + index, value);
    }

    /** Reads two payload words as one long. */
    long longPayload(int entry, int index) {
        return entries.getLong((long) entry * entryWords + PAYLOAD + index);
    }

    void setLongPayload(int entry, int index, long value) {
        entries.setLong((long) entry * entryWords + PAYLOAD + index, value);
    }

    void free(int entry) {
        if (zoneOf(entry) != NONE) {
            drop(entry);
        }
        set(entry, LINK, firstFree);
        firstFree = entry;
    }

    long bytes() {
        return entries.bytes() + (long) Integer.BYTES * chains.length + bucketBytes;
    }

    private void drop(int entry) {
        SignatureBucket bucket = bucketAt(stateOf(entry));
        if (bucket == null) {
            unchain(entry);
        } else {
            set(bucket.remove(get(entry, LINK)), LINK, get(entry, LINK));
            if (bucket.size() == 0) {
                buckets.remove(stateOf(entry));
                spareBuckets.push(bucket);
            }
        }
        releaseLocalZone(entry);
        pool.release(zoneOf(entry));
        set(entry, ZONE, NONE);
    }

    private void chain(int entry) {
        int chain = chainOf(stateOf(entry));
        set(entry, LINK, chains[chain]);
        chains[chain] = entry;
    }

    /** The entry keeps its link, so a walk along the chain can go on from it. */
    private void unchain(int entry) {
        int chain = chainOf(stateOf(entry));
        if (chains[chain] == entry) {
            chains[chain] = get(entry, LINK);
        } else {
            int previous = chains[chain];
            while (get(previous, LINK) != entry) {
                previous = get(previous, LINK);
            }
            set(previous, LINK, get(entry, LINK));
        }
        chained--;
    }

    private void growChains() {
        int[] old = chains;
        chains = new int[2 * old.length];
        Arrays.fill(chains, NONE);
        for (int first : old) {
            for (int entry = first, next; entry != NONE; entry = next) {
                next = get(entry, LINK);
                chain(entry);
            }
        }
    }

    private int chainOf(int state) {
        return state & (chains.length - 1);
    }

    private int get(int entry, int field) {
        return entries.get((long) entry * entryWords + field);
    }

    private void set(int entry, int field, int value) {
        entries.set((long) entry * entryWords + field, value);
    }
}
