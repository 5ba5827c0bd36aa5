package org.paleofield.plot.internal.canvas;

import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;

/**
 * Liberation Sans, which has Arial's metrics, as outlines. {@link Font} is avoided because it fails on a machine with no
 * fonts, even for a font that is loaded from a file; it only supplies letters that Liberation Sans lacks.
 */
final class Typeface {
    private static final String RESOURCE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    private static final TrueTypeFont FONT = parse();
    private static final Map<Integer, Glyph> GLYPHS = new ConcurrentHashMap<>();

    /** A letter of size 1, with y running down. */
    private record Glyph(Shape outline, double advance, boolean bundled) {}

    private Typeface() {}

    static InputStream open() {
        return Objects.requireNonNull(PDDocument.class.getResourceAsStream(RESOURCE), RESOURCE);
    }

    static double advance(String text) {
        return text.codePoints().mapToDouble(c -> glyph(c).advance()).sum();
    }

    /** Whether every letter is in the bundled font. */
    static boolean covers(String text) {
        return text.codePoints().allMatch(c -> glyph(c).bundled());
    }

    /** Draws text as shapes. */
    static void draw(Canvas canvas, String text, TextStyle style, double x, double y, boolean turned) {
        var place = AffineTransform.getTranslateInstance(x, y);
        place.quadrantRotate(turned ? -1 : 0);
        place.scale(style.size(), style.size());
        var path = new Path2D.Double();
        text.codePoints().mapToObj(Typeface::glyph).forEach(glyph -> {
            path.append(glyph.outline().getPathIterator(place), false);
            place.translate(glyph.advance(), 0);
        });
        canvas.fill(path, style.colour());
        if (style.bold()) {
            canvas.stroke(path, Pen.of(style.colour(), TextStyle.BOLD_OUTLINE * style.size()));
        }
    }

    private static Glyph glyph(int codePoint) {
        return GLYPHS.computeIfAbsent(codePoint, Typeface::read);
    }

    private static synchronized Glyph read(int codePoint) {
        if (Character.isISOControl(codePoint)) {
            return new Glyph(new Path2D.Double(), 0.28, false);
        }
        try {
            int id = FONT.getUnicodeCmapLookup().getGlyphId(codePoint);
            GlyphData data = FONT.getGlyph().getGlyph(id);
            double unit = 1.0 / FONT.getUnitsPerEm();
            Shape outline = data == null
                    ? new Path2D.Double()
                    : AffineTransform.getScaleInstance(unit, -unit).createTransformedShape(data.getPath());
            var glyph = new Glyph(outline, unit * FONT.getAdvanceWidth(id), id != 0);
            return id != 0 ? glyph : fromSystem(codePoint).orElse(glyph);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Optional<Glyph> fromSystem(int codePoint) {
        try {
            var font = new Font(Font.SANS_SERIF, Font.PLAIN, 100);
            if (!font.canDisplay(codePoint)) {
                return Optional.empty();
            }
            GlyphVector letter =
                    font.createGlyphVector(new FontRenderContext(null, true, true), Character.toChars(codePoint));
            return Optional.of(new Glyph(
                    AffineTransform.getScaleInstance(0.01, 0.01).createTransformedShape(letter.getOutline()),
                    0.01 * letter.getLogicalBounds().getWidth(),
                    false));
        } catch (RuntimeException | LinkageError | InternalError noFonts) {
            // Which of these a machine without fonts throws depends on the JDK. The letter becomes a box.
            return Optional.empty();
        }
    }

    private static TrueTypeFont parse() {
        try (InputStream in = open()) {
            return new TTFParser().parse(new RandomAccessReadBuffer(in.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
