package org.dcdd.engine.zones.search;

import java.util.function.Consumer;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.ZoneCodec;
import org.dcdd.diagram.store.ZonePool;
import org.dcdd.semantics.symbolic.StatePacker;
import org.dcdd.zone.Dbm;

/** Saves an idle shard as chunks, and fills a new shard with the states that it owns from the chunks of any shards. */
final class ShardSnapshot {

    private final Shard shard;
    private final ZonePool pool;
    private final StoredStates states;
    private final ZoneCodec codec;
    private final Dbm zone;
    private final int[] packed;

    ShardSnapshot(Shard shard, ShardConfig config) {
        int dimension = config.abstraction().dimension();
        this.shard = shard;
        pool = shard.store.batch().pool();
        states = new StoredStates(shard.place, config.semantics().layout(), shard.states, shard.store.snapshot());
        codec = new ZoneCodec(dimension);
        zone = Dbm.zero(dimension);
        packed = shard.packer.newPacked();
    }

    void save(Consumer<WordBuffer> chunks) {
        states.save(ChunkKind.STATES::begin, chunks);
        ChunkWriter waiting = new ChunkWriter(ChunkKind.WAITING::begin, chunks);
        shard.waiting.forEach((rank, entry) -> saveWaiting(rank, entry, waiting.buffer()));
        waiting.flush();
        ChunkWriter paths = new ChunkWriter(ChunkKind.PATHS::begin, chunks);
        shard.parents.save(paths::buffer);
        paths.flush();
    }

    private void saveWaiting(int rank, int entry, WordBuffer out) {
        out.writeInts(shard.states.load(shard.waiting.entries.stateOf(entry)));
        out.writeBoolean(shard.ranking.isInThisLevel(rank));
        out.writeLong(shard.waiting.nodeOf(entry));
        pool.read(shard.waiting.entries.zoneOf(entry), zone);
        codec.write(zone, out);
    }

    void restoreStates(WordBuffer in) {
        states.restore(in);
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
        return shard.place.owns(packed);
    }
}
