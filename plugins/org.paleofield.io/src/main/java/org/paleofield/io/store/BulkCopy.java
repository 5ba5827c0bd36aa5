package org.paleofield.io.store;

import java.nio.ByteBuffer;

/** Copies a run of numbers between an array and a block, in either direction. */
@FunctionalInterface
interface BulkCopy {
    /** Copies at the block's position, without moving it. */
    void copy(ByteBuffer block, int from, int count);

    /** Copies as much of the array's rest as the block allows, moves past it, and returns how many numbers that was. */
    default int advance(ByteBuffer block, int done, int length, int width) {
        int count = Math.min(length - done, block.remaining() / width);
        copy(block, done, count);
        block.position(block.position() + count * width);
        return count;
    }
}
