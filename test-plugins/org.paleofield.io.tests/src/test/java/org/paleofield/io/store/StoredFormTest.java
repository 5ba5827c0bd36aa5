package org.paleofield.io.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Parts;

class StoredFormTest {
    private static final Parts SAMPLE = Parts.of("sample", 2)
            .with("text", "Å")
            .with("long", -3L)
            .with("double", 0.5)
            .with("yes", true)
            .with("no", false)
            .with("bytes", new byte[] {1, -1})
            .with("ints", new int[] {7})
            .with("doubles", new double[] {Double.NaN})
            .with("rows", new float[][] {{1}, {2}})
            .with("texts", new String[] {"", "b"})
            .with("child", Parts.of("inner", 1))
            .with("children", new Parts[] {Parts.of("inner", 1)});
    /** The sample as format version 1 wrote it. Every later release must read it. */
    private static final byte[] VERSION_1 = Base64.getMimeDecoder().decode("""
            UEFMRU9GTEQAAAABAAAA+qSzC7MAAAAGc2FtcGxlAAAAAgAAAAwAAAAEdGV4dHMAAAACw4UAAAAEbG9uZ2z//////////QAAAAZk
            b3VibGVkP+AAAAAAAAAAAAADeWVzdAAAAAJub2YAAAAFYnl0ZXNCAAAAAgH/AAAABGludHNJAAAAAQAAAAcAAAAHZG91Ymxlc0QA
            AAABf/gAAAAAAAAAAAAEcm93c0YAAAACAAAAAT+AAABAAAAAAAAABXRleHRzUwAAAAIAAAAAAAAAAWIAAAAFY2hpbGRwAAAABWlu
            bmVyAAAAAQAAAAAAAAAIY2hpbGRyZW5QAAAAAQAAAAVpbm5lcgAAAAEAAAAA
            """);

    @Test
    void version1IsStillRead() throws IOException {
        assertSame(read(VERSION_1), SAMPLE);
    }

    @Property(tries = 30, seed = "2")
    void treesThatSpanManyBlocksAreReadBackAndNoFurther(@ForAll long seed) throws IOException {
        var random = new Random(seed);
        float[][] rows = new float[random.nextInt(40)][random.nextInt(20_000)];
        for (float[] row : rows) {
            IntStream.range(0, row.length).forEach(i -> row[i] = random.nextFloat());
        }
        Parts parts = SAMPLE.with("text", "é".repeat(random.nextInt(200_000)) + "x")
                .with("rows", rows)
                .with("doubles", random.doubles(random.nextInt(100_000)).toArray())
                .with("ints", random.ints(random.nextInt(100_000)).toArray())
                .with("children", new Parts[] {SAMPLE, SAMPLE});
        var out = new ByteArrayOutputStream();
        StoredForm.write(parts, out);
        out.write(42);
        var in = new ByteArrayInputStream(out.toByteArray());
        assertSame(StoredForm.read(in), parts);
        assertThat(in.readAllBytes()).containsExactly(42);
    }

    @Test
    void everyCutAndEveryFlippedBitIsRefused() {
        for (int at = 0; at < VERSION_1.length; at++) {
            byte[] cut = Arrays.copyOf(VERSION_1, at);
            assertThatThrownBy(() -> read(cut))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("damaged");
            for (int bit = 0; bit < 8; bit++) {
                byte[] flipped = VERSION_1.clone();
                flipped[at] = (byte) (flipped[at] ^ (1 << bit));
                assertThatThrownBy(() -> read(flipped)).isInstanceOf(InputException.class);
            }
        }
    }

    @Test
    void aNewerVersionAsksForAnUpdate() {
        byte[] newer = VERSION_1.clone();
        newer[11] = StoredForm.VERSION + 1;
        assertThatThrownBy(() -> read(newer))
                .hasMessageContainingAll("format version " + (StoredForm.VERSION + 1), "Update Paleofield");
    }

    @Test
    void endlessNestingIsRefused() throws IOException {
        var out = new ByteArrayOutputStream();
        StoredForm.write(
                Stream.iterate(SAMPLE, inner -> Parts.of("shell", 1).with("inner", inner))
                        .skip(100)
                        .findFirst()
                        .orElseThrow(),
                out);
        assertThatThrownBy(() -> read(out.toByteArray())).hasMessageContaining("more than 64 deep");
    }

    private static Parts read(byte[] bytes) throws IOException {
        return StoredForm.read(new ByteArrayInputStream(bytes));
    }

    private static void assertSame(Parts actual, Parts expected) {
        assertThat(actual.kind() + actual.version() + actual.entries().keySet())
                .isEqualTo(expected.kind()
                        + expected.version()
                        + expected.entries().keySet());
        expected.entries().forEach((name, entry) -> {
            if (entry instanceof Parts child) {
                assertSame(actual.child(name), child);
            } else if (entry instanceof Parts[] children) {
                List<Parts> read = actual.all(name, child -> child);
                assertThat(read).hasSameSizeAs(children);
                IntStream.range(0, children.length).forEach(i -> assertSame(read.get(i), children[i]));
            } else {
                assertThat(Objects.deepEquals(actual.entries().get(name), entry))
                        .as(name)
                        .isTrue();
            }
        });
    }
}
