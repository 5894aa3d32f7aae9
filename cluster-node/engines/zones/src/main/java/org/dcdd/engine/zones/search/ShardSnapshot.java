package org.dcdd.engine.zones.search;

import java.util.function.Consumer;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.StoreSnapshot;
import org.dcdd.diagram.store.ZoneCodec;
import org.dcdd.diagram.store.ZonePool;
import org.dcdd.semantics.symbolic.StatePacker;
import org.dcdd.zone.Dbm;

/** Saves an idle shard as chunks, and fills a new shard with the states that it owns from the chunks of any shards. */
final class ShardSnapshot {
    private static final int CHUNK_WORDS = 1 << 16;

    private final Shard shard;
    private final ZonePool pool;
    private final StoreSnapshot store;
    private final ZoneCodec codec;
    private final Dbm zone;
    private final int[] packed;
    private final int[] unpacked;

    ShardSnapshot(Shard shard, int dimension) {
        this.shard = shard;
        pool = shard.store.batch().pool();
        store = shard.store.snapshot();
        codec = new ZoneCodec(dimension);
        zone = Dbm.zero(dimension);
        packed = shard.packer.newPacked();
        unpacked = new int[shard.packer.stateLength()];
    }

    void save(Consumer<WordBuffer> chunks) {
        saveStates(chunks);
        ChunkWriter waiting = new ChunkWriter(ChunkKind.WAITING, chunks);
        shard.waiting.forEach((rank, entry) -> saveWaiting(rank, entry, waiting.buffer()));
        waiting.flush();
        ChunkWriter paths = new ChunkWriter(ChunkKind.PATHS, chunks);
        shard.parents.save(paths::buffer);
        paths.flush();
    }

    private void saveStates(Consumer<WordBuffer> chunks) {
        int statesPerChunk = Math.max(1, CHUNK_WORDS / (packed.length + 1));
        WordBuffer zones = new WordBuffer();
        int first = 0;
        while (first < shard.states.size()) {
            zones.clear();
            int end = store.saveKeys(first, first + Math.min(statesPerChunk, shard.states.size() - first), zones);
            WordBuffer chunk = ChunkKind.STATES.begin();
            chunk.writeInt(end - first);
            for (; first < end; first++) {
                chunk.writeInts(shard.states.load(first));
            }
            chunk.writeAll(zones);
            chunks.accept(chunk);
        }
    }

    private void saveWaiting(int rank, int entry, WordBuffer out) {
        out.writeInts(shard.states.load(shard.waiting.entries.stateOf(entry)));
        out.writeBoolean(shard.ranking.isInThisLevel(rank));
        out.writeLong(shard.waiting.nodeOf(entry));
        pool.read(shard.waiting.entries.zoneOf(entry), zone);
        codec.write(zone, out);
    }

    void restoreStates(WordBuffer in) {
        int[] keys = new int[in.readCount(packed.length + 1)];
        for (int at = 0; at < keys.length; at++) {
            keys[at] = StoreSnapshot.ELSEWHERE;
            if (readOwnState(in)) {
                MalformedDataException.require(shard.packer.isValid(packed, unpacked), "a value outside its range");
                int fresh = shard.states.size();
                keys[at] = shard.states.internPacked(packed, StatePacker.hash(packed));
                MalformedDataException.require(keys[at] == fresh, "a state for the second time");
            }
        }
        store.restoreKeys(in, keys);
    }

    void restoreWaiting(WordBuffer in) {
        while (in.hasRemaining()) {
            boolean own = readOwnState(in);
            boolean inThisLevel = in.readBoolean();
            long node = in.readLong();
            if (own) {
                int fresh = shard.states.size();
                int state = shard.states.internPacked(packed, StatePacker.hash(packed));
                MalformedDataException.require(state < fresh, "a waiting state that was never reached");
                shard.candidate.set(state, pool.intern(codec.read(in)));
                shard.waiting.add(shard.candidate, node, shard.ranking.ofRestored(shard.candidate, inThisLevel), false);
            } else {
                ZoneCodec.skip(in);
            }
        }
    }

    void restorePaths(WordBuffer in) {
        while (in.hasRemaining()) {
            shard.parents.restore(in);
        }
    }

    private boolean readOwnState(WordBuffer in) {
        in.readInts(packed);
        return shard.sharding.ownerOf(StatePacker.hash(packed)) == shard.index;
    }

    /** Splits a sequence of records into chunks. */
    private static final class ChunkWriter {
        private final ChunkKind kind;
        private final Consumer<WordBuffer> chunks;
        private WordBuffer chunk;

        ChunkWriter(ChunkKind kind, Consumer<WordBuffer> chunks) {
            this.kind = kind;
            this.chunks = chunks;
            this.chunk = kind.begin();
        }

        WordBuffer buffer() {
            if (chunk.size() >= CHUNK_WORDS) {
                flush();
            }
            return chunk;
        }

        void flush() {
            if (chunk.size() > 1) {
                chunks.accept(chunk);
                chunk = kind.begin();
            }
        }
    }
}
