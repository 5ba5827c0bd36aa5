package org.paleofield.knime.internal.values;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Parts;
import org.paleofield.io.store.StoredForm;
import org.paleofield.nodes.api.Step;
import org.paleofield.nodes.api.Traced;

/** Packs a history into what KNIME's own tables and images can carry: a text property, and the PNG itself. */
public final class Histories {
    private static final String KIND = "history";

    private Histories() {}

    public static String toText(List<Step> history) {
        return Base64.getEncoder().encodeToString(bytes(parts(history)));
    }

    public static List<Step> fromText(String text) {
        return steps(read(Base64.getDecoder().decode(text)));
    }

    /** The picture, with its title, caption and history inside. */
    public static byte[] toPng(Image image, List<Step> history) {
        Parts words = parts(history).with("title", image.title()).with("caption", image.caption());
        return new PngChunk(image.png(), bytes(words)).joined();
    }

    /** A picture from elsewhere has no words and no history. */
    public static Traced fromPng(byte[] png) {
        return PngChunk.split(png)
                .map(chunk -> {
                    Parts words = read(chunk.payload());
                    return new Traced(Image.of(chunk.png(), words.text("title"), words.text("caption")), steps(words));
                })
                .orElseGet(() -> Traced.of(Image.of(png, "", "")));
    }

    private static Parts parts(List<Step> history) {
        return Parts.of(KIND, 1).withAll("steps", history);
    }

    private static List<Step> steps(Parts parts) {
        return parts.expect(KIND, 1).all("steps", Step::fromParts);
    }

    private static byte[] bytes(Parts parts) {
        try {
            var out = new ByteArrayOutputStream();
            StoredForm.write(parts, out);
            return out.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Parts read(byte[] bytes) {
        try {
            return StoredForm.read(new ByteArrayInputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
