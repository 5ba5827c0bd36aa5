package org.paleofield.knime.internal.values;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32;

/** A picture and the bytes that ride along with it in a private PNG chunk, which viewers skip. */
record PngChunk(byte[] png, byte[] payload) {
    /** By the case of its letters: ancillary, private, and not to be copied into an edited picture. */
    private static final byte[] TYPE = "paLF".getBytes(US_ASCII);
    /** The signature and the header chunk, which must come first. */
    private static final int HEADER = 8 + 25;
    /** A chunk's length, type and checksum. */
    private static final int FRAME = 12;

    /** Undoes {@link #joined}; empty for a picture from elsewhere. */
    static Optional<PngChunk> split(byte[] joined) {
        if (joined.length < HEADER + FRAME || !Arrays.equals(joined, HEADER + 4, HEADER + 8, TYPE, 0, TYPE.length)) {
            return Optional.empty();
        }
        int length = ByteBuffer.wrap(joined).getInt(HEADER);
        int rest = HEADER + FRAME + length;
        byte[] png = ByteBuffer.allocate(joined.length - FRAME - length)
                .put(joined, 0, HEADER)
                .put(joined, rest, joined.length - rest)
                .array();
        return Optional.of(new PngChunk(png, Arrays.copyOfRange(joined, HEADER + 8, HEADER + 8 + length)));
    }

    byte[] joined() {
        var checksum = new CRC32();
        checksum.update(TYPE);
        checksum.update(payload);
        return ByteBuffer.allocate(png.length + FRAME + payload.length)
                .put(png, 0, HEADER)
                .putInt(payload.length)
                .put(TYPE)
                .put(payload)
                .putInt((int) checksum.getValue())
                .put(png, HEADER, png.length - HEADER)
                .array();
    }
}
