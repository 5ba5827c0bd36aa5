package org.paleofield.io.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.zip.CRC32C;
import org.paleofield.core.data.Parts;

/** Fills blocks with a tree. No number is split between two blocks. */
final class PartsWriter {
    static final int BLOCK = 1 << 18;

    private final DataOutputStream out;
    private final ByteBuffer block = ByteBuffer.allocate(BLOCK);

    PartsWriter(OutputStream out) {
        this.out = new DataOutputStream(out);
    }

    void parts(Parts parts) throws IOException {
        text(parts.kind());
        integer(parts.version());
        integer(parts.entries().size());
        for (Map.Entry<String, Object> entry : parts.entries().entrySet()) {
            text(entry.getKey());
            entry(entry.getValue());
        }
    }

    void flush() throws IOException {
        var checksum = new CRC32C();
        checksum.update(block.array(), 0, block.position());
        out.writeInt(block.position());
        out.writeInt((int) checksum.getValue());
        out.write(block.array(), 0, block.position());
        out.flush();
        block.clear();
    }

    private void entry(Object value) throws IOException {
        if (value instanceof String text) {
            tag('s');
            text(text);
        } else if (value instanceof Long number) {
            tag('l');
            room(Long.BYTES).putLong(number);
        } else if (value instanceof Double number) {
            tag('d');
            room(Double.BYTES).putDouble(number);
        } else if (value instanceof Boolean flag) {
            tag(flag ? 't' : 'f');
        } else if (value instanceof byte[] bytes) {
            tag('B');
            bytes(bytes);
        } else if (value instanceof int[] numbers) {
            tag('I');
            integer(numbers.length);
            run(numbers.length, Integer.BYTES, (view, from, count) -> view.asIntBuffer()
                    .put(numbers, from, count));
        } else if (value instanceof double[] numbers) {
            tag('D');
            integer(numbers.length);
            run(numbers.length, Double.BYTES, (view, from, count) -> view.asDoubleBuffer()
                    .put(numbers, from, count));
        } else if (value instanceof float[][] rows) {
            tag('F');
            rows(rows);
        } else if (value instanceof String[] texts) {
            tag('S');
            integer(texts.length);
            for (String text : texts) {
                text(text);
            }
        } else if (value instanceof Parts[] children) {
            tag('P');
            integer(children.length);
            for (Parts child : children) {
                parts(child);
            }
        } else {
            tag('p');
            parts((Parts) value);
        }
    }

    private void rows(float[][] rows) throws IOException {
        int width = rows.length == 0 ? 0 : rows[0].length;
        integer(rows.length);
        integer(width);
        for (float[] row : rows) {
            if (row.length != width) {
                throw new IllegalArgumentException("Rows of " + width + " and " + row.length + " values");
            }
            run(width, Float.BYTES, (view, from, count) -> view.asFloatBuffer().put(row, from, count));
        }
    }

    private void tag(char tag) throws IOException {
        room(1).put((byte) tag);
    }

    private void integer(int value) throws IOException {
        room(Integer.BYTES).putInt(value);
    }

    private void text(String text) throws IOException {
        bytes(text.getBytes(UTF_8));
    }

    private void bytes(byte[] bytes) throws IOException {
        integer(bytes.length);
        run(bytes.length, 1, (view, from, count) -> view.put(view.position(), bytes, from, count));
    }

    private void run(int length, int width, BulkCopy copy) throws IOException {
        for (int done = 0; done < length; ) {
            done += copy.advance(room(width), done, length, width);
        }
    }

    private ByteBuffer room(int bytes) throws IOException {
        if (block.remaining() < bytes) {
            flush();
        }
        return block;
    }
}
