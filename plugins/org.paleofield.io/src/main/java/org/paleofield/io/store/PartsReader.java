package org.paleofield.io.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.paleofield.core.Memory;
import org.paleofield.core.data.Parts;

/** Rebuilds a tree from blocks, each checked before it is used. */
final class PartsReader {
    private static final int DEEPEST = 64;

    private final DataInputStream in;
    private final ByteBuffer block = ByteBuffer.allocate(PartsWriter.BLOCK).limit(0);

    PartsReader(InputStream in) {
        this.in = new DataInputStream(in);
    }

    Parts parts(int depth) throws IOException {
        if (depth > DEEPEST) {
            throw StoredForm.damaged("it is nested more than " + DEEPEST + " deep");
        }
        Parts parts = Parts.of(text(), next(Integer.BYTES).getInt());
        for (int left = length(1); left > 0; left--) {
            parts = parts.with(text(), entry(depth));
        }
        return parts;
    }

    private Object entry(int depth) throws IOException {
        return switch (next(1).get()) {
            case 's' -> text();
            case 'l' -> Long.valueOf(next(Long.BYTES).getLong());
            case 'd' -> Double.valueOf(next(Double.BYTES).getDouble());
            case 't' -> true;
            case 'f' -> false;
            case 'B' -> bytes();
            case 'I' -> {
                int[] numbers = new int[length(Integer.BYTES)];
                run(numbers.length, Integer.BYTES, (view, from, count) -> view.asIntBuffer()
                        .get(numbers, from, count));
                yield numbers;
            }
            case 'D' -> {
                double[] numbers = new double[length(Double.BYTES)];
                run(numbers.length, Double.BYTES, (view, from, count) -> view.asDoubleBuffer()
                        .get(numbers, from, count));
                yield numbers;
            }
            case 'F' -> rows();
            case 'S' -> {
                String[] texts = new String[length(Long.BYTES)];
                for (int i = 0; i < texts.length; i++) {
                    texts[i] = text();
                }
                yield texts;
            }
            case 'p' -> parts(depth + 1);
            case 'P' -> {
                Parts[] children = new Parts[length(Long.BYTES)];
                for (int i = 0; i < children.length; i++) {
                    children[i] = parts(depth + 1);
                }
                yield children;
            }
            default -> throw StoredForm.damaged("an entry is of no known type");
        };
    }

    private float[][] rows() throws IOException {
        int height = length(2 * Long.BYTES);
        float[][] rows = new float[height][length((double) height * Float.BYTES)];
        for (float[] row : rows) {
            run(row.length, Float.BYTES, (view, from, count) -> view.asFloatBuffer()
                    .get(row, from, count));
        }
        return rows;
    }

    private String text() throws IOException {
        return new String(bytes(), UTF_8);
    }

    private byte[] bytes() throws IOException {
        byte[] bytes = new byte[length(1)];
        run(bytes.length, 1, (view, from, count) -> view.get(view.position(), bytes, from, count));
        return bytes;
    }

    private int length(double bytesEach) throws IOException {
        int length = next(Integer.BYTES).getInt();
        if (length < 0) {
            throw StoredForm.damaged("a length is negative");
        }
        if (length * bytesEach > PartsWriter.BLOCK) {
            Memory.require(length * bytesEach, "The stored value", "the number of draws or the grid");
        }
        return length;
    }

    private void run(int length, int width, BulkCopy copy) throws IOException {
        for (int done = 0; done < length; ) {
            done += copy.advance(next(width), done, length, width);
        }
    }

    private ByteBuffer next(int bytes) throws IOException {
        if (!block.hasRemaining()) {
            int size = in.readInt();
            int expected = in.readInt();
            if (size < 1 || size > block.capacity()) {
                throw StoredForm.damaged("a block has an impossible size");
            }
            in.readFully(block.array(), 0, size);
            var checksum = new CRC32C();
            checksum.update(block.array(), 0, size);
            if ((int) checksum.getValue() != expected) {
                throw StoredForm.damaged("a checksum does not match");
            }
            block.clear().limit(size);
        }
        if (block.remaining() < bytes) {
            throw StoredForm.damaged("a block ends inside a number");
        }
        return block;
    }
}
