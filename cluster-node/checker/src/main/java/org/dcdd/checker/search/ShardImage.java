package org.dcdd.checker.search;

import java.util.function.Consumer;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.memory.Malformed;
import org.dcdd.diagram.store.StoreImage;
import org.dcdd.diagram.store.ZoneCodec;
import org.dcdd.diagram.store.ZonePool;
import org.dcdd.zone.Dbm;

/** Saves a shard that is at rest, and fills a new one with whatever falls to it from the pieces of any shards. */
final class ShardImage {
    private static final int PIECE_WORDS = 1 << 16;

    private final Shard shard;
    private final ZonePool pool;
    private final StoreImage store;
    private final ZoneCodec codec;
    private final Dbm zone;
    private final int[] packed;
    private final int[] repacked;
    private final int[] unpacked;

    ShardImage(Shard shard, int dimension) {
        this.shard = shard;
        pool = shard.store.offers().pool();
        store = shard.store.image();
        codec = new ZoneCodec(dimension);
        zone = Dbm.zero(dimension);
        packed = shard.packer.newPacked();
        repacked = shard.packer.newPacked();
        unpacked = new int[shard.packer.stateLength()];
    }

    void save(Consumer<Batch> pieces) {
        saveStates(pieces);
        Cutter waiting = new Cutter(PieceKind.WAITING, pieces);
        shard.waiting.forEach((rank, entry) -> saveWaiting(rank, entry, waiting.room()));
        waiting.flush();
        Cutter paths = new Cutter(PieceKind.PATHS, pieces);
        shard.lineage.save(paths::room);
        paths.flush();
    }

    private void saveStates(Consumer<Batch> pieces) {
        int most = Math.max(1, PIECE_WORDS / (packed.length + 1));
        Batch zones = new Batch();
        int first = 0;
        while (first < shard.states.size()) {
            zones.clear();
            int end = store.saveKeys(first, first + Math.min(most, shard.states.size() - first), zones);
            Batch piece = PieceKind.STATES.begin();
            piece.writeInt(end - first);
            for (; first < end; first++) {
                piece.writeInts(shard.states.load(first));
            }
            piece.writeAll(zones);
            pieces.accept(piece);
        }
    }

    private void saveWaiting(int rank, int entry, Batch out) {
        out.writeInts(shard.states.load(shard.waiting.entries.stateOf(entry)));
        out.writeBoolean(shard.ranking.isInThisLevel(rank));
        out.writeLong(shard.waiting.nodeOf(entry));
        pool.read(shard.waiting.entries.zoneOf(entry), zone);
        codec.write(zone, out);
    }

    void restoreStates(Batch in) {
        int[] keys = new int[in.readCount(packed.length + 1)];
        for (int at = 0; at < keys.length; at++) {
            keys[at] = StoreImage.ELSEWHERE;
            if (readOwnState(in)) {
                Malformed.require(shard.packer.isSound(packed, unpacked, repacked), "a value outside its range");
                int fresh = shard.states.size();
                keys[at] = shard.states.internPacked(packed, StatePacker.hash(packed));
                Malformed.require(keys[at] == fresh, "a state for the second time");
            }
        }
        store.restoreKeys(in, keys);
    }

    void restoreWaiting(Batch in) {
        while (in.hasRemaining()) {
            boolean own = readOwnState(in);
            boolean inThisLevel = in.readBoolean();
            long node = in.readLong();
            if (own) {
                int fresh = shard.states.size();
                int state = shard.states.internPacked(packed, StatePacker.hash(packed));
                Malformed.require(state < fresh, "a waiting state that was never reached");
                shard.contender.become(state, pool.intern(codec.read(in)));
                shard.waiting.add(shard.contender, node, shard.ranking.ofRestored(shard.contender, inThisLevel), false);
            } else {
                ZoneCodec.skip(in);
            }
        }
    }

    void restorePaths(Batch in) {
        while (in.hasRemaining()) {
            shard.lineage.restore(in);
        }
    }

    private boolean readOwnState(Batch in) {
        in.readInts(packed);
        return shard.sharding.ownerOf(StatePacker.hash(packed)) == shard.index;
    }

    /** Divides a run of items into pieces. */
    private static final class Cutter {
        private final PieceKind kind;
        private final Consumer<Batch> pieces;
        private Batch piece;

        Cutter(PieceKind kind, Consumer<Batch> pieces) {
            this.kind = kind;
            this.pieces = pieces;
            this.piece = kind.begin();
        }

        Batch room() {
            if (piece.size() >= PIECE_WORDS) {
                flush();
            }
            return piece;
        }

        void flush() {
            if (piece.size() > 1) {
                pieces.accept(piece);
                piece = kind.begin();
            }
        }
    }
}
