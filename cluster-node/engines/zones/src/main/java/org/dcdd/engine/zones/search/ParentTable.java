package org.dcdd.engine.zones.search;

import java.util.Arrays;
import java.util.function.Supplier;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Numbers a shard's nodes and keeps their {@link ParentLink}s. Node numbers come in blocks, which go to the shards
 * round-robin. So a number stays valid when a checkpoint is resumed with another number of shards.
 */
final class ParentTable {
    private static final int BLOCK_SHIFT = 10;
    private static final int BLOCK_NODES = 1 << BLOCK_SHIFT;
    private static final int WORDS = 3;

    /** This many blocks would take 200 GB in one shard. */
    private static final int MAX_BLOCKS = 1 << 24;

    private final int shard;
    private final int shardCount;

    /** Block b is at index b / shardCount. */
    private int[] @Nullable [] blocks = {};

    private int[] currentBlock = {};
    private int filled = BLOCK_NODES;
    private int usedLength;
    private long blockCount;

    ParentTable(int shard, int shardCount) {
        this.shard = shard;
        this.shardCount = shardCount;
    }

    /** The shard that keeps a node's parent link. */
    static int shardOf(long node, int shardCount) {
        return (int) ((node >>> BLOCK_SHIFT) % shardCount);
    }

    long add(long parent, int rank) {
        if (filled == BLOCK_NODES) {
            currentBlock = allocateBlock(usedLength);
            filled = 0;
        }
        currentBlock[WORDS * filled] = (int) (parent >>> Integer.SIZE);
        currentBlock[WORDS * filled + 1] = (int) parent;
        currentBlock[WORDS * filled + 2] = rank;
        return (blockNumberAt(usedLength - 1) << BLOCK_SHIFT) | filled++;
    }

    private long blockNumberAt(int index) {
        return (long) index * shardCount + shard;
    }

    private int[] allocateBlock(int index) {
        if (index >= blocks.length) {
            blocks = Arrays.copyOf(blocks, 2 * index + 1);
        }
        int[] block = new int[WORDS * BLOCK_NODES];
        blocks[index] = block;
        usedLength = Math.max(usedLength, index + 1);
        blockCount++;
        return block;
    }

    ParentLink of(long node) {
        long index = (node >>> BLOCK_SHIFT) / shardCount;
        int[] block = index < usedLength ? blocks[(int) index] : null;
        if (block == null) {
            throw new MalformedDataException("a path through a node that is not there");
        }
        int at = WORDS * ((int) node & (BLOCK_NODES - 1));
        return new ParentLink(
                ((long) block[at] << Integer.SIZE) | Integer.toUnsignedLong(block[at + 1]), block[at + 2]);
    }

    /** @param nextBuffer gives the buffer to which the next block is written */
    void save(Supplier<WordBuffer> nextBuffer) {
        for (int index = 0; index < usedLength; index++) {
            int[] block = blocks[index];
            if (block != null) {
                WordBuffer out = nextBuffer.get();
                out.writeLong(blockNumberAt(index));
                out.writeInts(block);
            }
        }
    }

    /** Reads the next block, and keeps it if it belongs to this shard. No node may have been added yet. */
    void restore(WordBuffer in) {
        long number = in.readLong();
        MalformedDataException.require(
                number >= 0 && number / shardCount < MAX_BLOCKS, "a block of paths that cannot exist");
        if (number % shardCount == shard) {
            in.readInts(allocateBlock((int) (number / shardCount)));
        } else {
            in.skip(WORDS * BLOCK_NODES);
        }
    }

    long bytes() {
        return Integer.BYTES * (blockCount * WORDS * BLOCK_NODES + blocks.length);
    }
}
