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
 * Zones by discrete state, so that a new zone can be compared with the others at its state. The store tests plain
 * inclusion. Simulation is coarser, but needs whole matrices, which only these zones have.
 *
 * <p>A state's entries lie in a hash chain, or in a {@link SignatureBucket} once they are many. An entry whose zone is dropped keeps
 * its number until its owner frees it.
 */
final class SubsumptionIndex {
    static final int NONE = -1;

    /** How a new zone stands to those at its state. */
    enum Cover {
        NONE,
        SIMULATED,
        INCLUDED
    }

    /** Signatures cost as much as a few comparisons, so a state with no more zones than this goes without. */
    private static final int MOST_IN_CHAIN = 3;

    private static final int STATE = 0;
    private static final int ZONE = 1;

    /** The next entry in the chain or, in a crowd, the entry's position. */
    private static final int LINK = 2;

    /** Words that are the owner's. */
    private static final int NOTES = 3;

    private final ZonePool pool;
    private final Dbm rival;
    private final ZoneSignature rivalSignature;
    private final int entryWords;
    private final IntArena entries = new IntArena();
    private final Int2ObjectHashMap<SignatureBucket> crowds = new Int2ObjectHashMap<>();
    private final Deque<SignatureBucket> spareCrowds = new ArrayDeque<>();

    /** By the low bits of a state's number. States that wait together were found together, so few of them collide. */
    private int[] buckets = {NONE, NONE};

    private int entryCount;
    private int firstFree = NONE;
    private int chained;
    private long crowdBytes;

    SubsumptionIndex(ZonePool pool, int dimension, int notes) {
        this.pool = pool;
        this.rival = Dbm.zero(dimension);
        this.rivalSignature = new ZoneSignature(dimension);
        this.entryWords = NOTES + notes;
    }

    /** Whether a zone at the contender's state makes it needless. */
    Cover cover(CandidateZone contender) {
        int state = contender.state();
        Cover cover = Cover.NONE;
        SignatureBucket crowd = crowdAt(state);
        if (crowd == null) {
            for (int entry = buckets[bucket(state)]; entry != NONE && cover == Cover.NONE; entry = get(entry, LINK)) {
                cover = stateOf(entry) == state ? cover(entry, contender) : cover;
            }
            return cover;
        }
        int at = crowd.size();
        while (cover == Cover.NONE
                && (at = crowd.lastThatMayCover(contender.signature().requiredBits(), at)) >= 0) {
            cover = cover(crowd.entry(at), contender);
        }
        return cover;
    }

    private Cover cover(int entry, CandidateZone contender) {
        if (zoneOf(entry) == contender.zone()) {
            return Cover.INCLUDED;
        }
        if (!compare(entry, contender, true)) {
            return Cover.NONE;
        }
        return rival.includes(contender.matrix()) ? Cover.INCLUDED : Cover.SIMULATED;
    }

    /** Drops the zones at the contender's state that it makes needless. */
    void dropCoveredBy(CandidateZone contender) {
        int state = contender.state();
        SignatureBucket crowd = crowdAt(state);
        if (crowd == null) {
            for (int entry = buckets[bucket(state)]; entry != NONE; entry = get(entry, LINK)) {
                if (stateOf(entry) == state) {
                    dropIfCovered(entry, contender);
                }
            }
            return;
        }
        int at = crowd.size();
        while ((at = crowd.lastThatMayBeCovered(contender.signature().missingBits(), at)) >= 0) {
            dropIfCovered(crowd.entry(at), contender);
        }
    }

    private void dropIfCovered(int entry, CandidateZone contender) {
        if (compare(entry, contender, false)) {
            drop(entry);
        }
    }

    /** Whether the entry subsumes the contender, or else the reverse. If so, {@link #rival} has become its zone. */
    private boolean compare(int entry, CandidateZone contender, boolean asLarger) {
        ZoneNormaliser atState = contender.atState();
        Dbm other = contender.matrix();
        return pool.readWhileSubsuming(zoneOf(entry), rival, other, asLarger, atState.bounds())
                && atState.confirmsSubsumption(asLarger ? rival : other, asLarger ? other : rival);
    }

    int add(CandidateZone contender) {
        int state = contender.state();
        int entry = firstFree;
        if (entry == NONE) {
            entry = entryCount++;
            entries.allocate(entryWords);
        } else {
            firstFree = get(entry, LINK);
        }
        pool.retain(contender.zone());
        set(entry, STATE, state);
        set(entry, ZONE, contender.zone());
        SignatureBucket crowd = crowdAt(state);
        if (crowd == null && countInChain(state) == MOST_IN_CHAIN) {
            crowd = formCrowd(contender);
        }
        if (crowd != null) {
            join(crowd, entry, contender.signature());
        } else {
            chain(entry);
            if (++chained > buckets.length) {
                growBuckets();
            }
        }
        return entry;
    }

    private @Nullable SignatureBucket crowdAt(int state) {
        return crowds.isEmpty() ? null : crowds.get(state);
    }

    private int countInChain(int state) {
        int count = 0;
        for (int entry = buckets[bucket(state)]; entry != NONE; entry = get(entry, LINK)) {
            count += stateOf(entry) == state ? 1 : 0;
        }
        return count;
    }

    private SignatureBucket formCrowd(CandidateZone contender) {
        if (spareCrowds.isEmpty()) {
            spareCrowds.push(new SignatureBucket());
            crowdBytes += spareCrowds.getFirst().bytes();
        }
        SignatureBucket crowd = spareCrowds.pop();
        LuBounds bounds = contender.atState().bounds();
        for (int entry = buckets[bucket(contender.state())], next; entry != NONE; entry = next) {
            next = get(entry, LINK);
            if (stateOf(entry) == contender.state()) {
                unchain(entry);
                pool.read(zoneOf(entry), rival);
                rivalSignature.set(rival, bounds);
                join(crowd, entry, rivalSignature);
            }
        }
        crowds.put(contender.state(), crowd);
        return crowd;
    }

    private void join(SignatureBucket crowd, int entry, ZoneSignature signature) {
        crowdBytes -= crowd.bytes();
        set(entry, LINK, crowd.add(entry, signature.missingBits(), signature.requiredBits()));
        crowdBytes += crowd.bytes();
    }

    int stateOf(int entry) {
        return get(entry, STATE);
    }

    /** Its number in the pool, or {@link #NONE} if it has been dropped. */
    int zoneOf(int entry) {
        return get(entry, ZONE);
    }

    int note(int entry, int index) {
        return get(entry, NOTES + index);
    }

    void setNote(int entry, int index, int value) {
        set(entry, NOTES + index, value);
    }

    /** Two notes as one. */
    long longNote(int entry, int index) {
        return entries.getLong((long) entry * entryWords + NOTES + index);
    }

    void setLongNote(int entry, int index, long value) {
        entries.setLong((long) entry * entryWords + NOTES + index, value);
    }

    void free(int entry) {
        if (zoneOf(entry) != NONE) {
            drop(entry);
        }
        set(entry, LINK, firstFree);
        firstFree = entry;
    }

    long bytes() {
        return entries.bytes() + (long) Integer.BYTES * buckets.length + crowdBytes;
    }

    private void drop(int entry) {
        SignatureBucket crowd = crowdAt(stateOf(entry));
        if (crowd == null) {
            unchain(entry);
        } else {
            set(crowd.remove(get(entry, LINK)), LINK, get(entry, LINK));
            if (crowd.size() == 0) {
                crowds.remove(stateOf(entry));
                spareCrowds.push(crowd);
            }
        }
        pool.release(zoneOf(entry));
        set(entry, ZONE, NONE);
    }

    private void chain(int entry) {
        int bucket = bucket(stateOf(entry));
        set(entry, LINK, buckets[bucket]);
        buckets[bucket] = entry;
    }

    /** The entry keeps its link, so a walk along the chain can go on from it. */
    private void unchain(int entry) {
        int bucket = bucket(stateOf(entry));
        if (buckets[bucket] == entry) {
            buckets[bucket] = get(entry, LINK);
        } else {
            int previous = buckets[bucket];
            while (get(previous, LINK) != entry) {
                previous = get(previous, LINK);
            }
            set(previous, LINK, get(entry, LINK));
        }
        chained--;
    }

    private void growBuckets() {
        int[] old = buckets;
        buckets = new int[2 * old.length];
        Arrays.fill(buckets, NONE);
        for (int first : old) {
            for (int entry = first, next; entry != NONE; entry = next) {
                next = get(entry, LINK);
                chain(entry);
            }
        }
    }

    private int bucket(int state) {
        return state & (buckets.length - 1);
    }

    private int get(int entry, int field) {
        return entries.get((long) entry * entryWords + field);
    }

    private void set(int entry, int field, int value) {
        entries.set((long) entry * entryWords + field, value);
    }
}
