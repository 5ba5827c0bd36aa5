package org.paleofield.plot.internal.canvas;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;

/** One PDF page, with the font embedded. */
public final class PdfCanvas implements Canvas {
    private static final double FLATNESS = 0.01;

    private final PDPageContentStream page;
    private final PDFont font;
    private final Map<Integer, PDExtendedGraphicsState> opacities = new HashMap<>();

    private interface Operators {
        void write() throws IOException;
    }

    private PdfCanvas(PDPageContentStream page, PDFont font) {
        this.page = page;
        this.font = font;
    }

    public static byte[] pdf(Drawing drawing) throws IOException {
        try (var document = new PDDocument();
                InputStream typeface = Typeface.open()) {
            var sheet = new PDPage(new PDRectangle((float) drawing.width(), (float) drawing.height()));
            document.addPage(sheet);
            document.getDocumentInformation().setTitle(drawing.title());
            // The identifier otherwise comes from the clock, and the same figure would give other bytes.
            document.setDocumentId(0L);
            try (var page = new PDPageContentStream(document, sheet)) {
                page.transform(new Matrix(1, 0, 0, -1, 0, (float) drawing.height()));
                page.setLineJoinStyle(BasicStroke.JOIN_ROUND);
                drawing.painter().accept(new PdfCanvas(page, PDType0Font.load(document, typeface)));
            }
            var bytes = new ByteArrayOutputStream();
            document.save(bytes);
            return bytes.toByteArray();
        }
    }

    @Override
    public void fill(Shape shape, Color colour) {
        isolated(() -> {
            colour(colour);
            if (!path(shape)) {
                return;
            }
            if (shape.getPathIterator(null).getWindingRule() == PathIterator.WIND_EVEN_ODD) {
                page.fillEvenOdd();
            } else {
                page.fill();
            }
        });
    }

    @Override
    public void stroke(Shape shape, Pen pen) {
        isolated(() -> {
            colour(pen.colour());
            page.setLineWidth((float) pen.width());
            if (pen.dashed()) {
                page.setLineDashPattern(new float[] {Pen.DASH, Pen.GAP}, 0);
            }
            if (path(shape)) {
                page.stroke();
            }
        });
    }

    @Override
    public void write(String text, TextStyle style, double x, double y, boolean turned) {
        if (!Typeface.covers(text)) {
            Typeface.draw(this, text, style, x, y, turned);
            return;
        }
        isolated(() -> {
            colour(style.colour());
            page.setLineWidth((float) (TextStyle.BOLD_OUTLINE * style.size()));
            page.beginText();
            page.setRenderingMode(style.bold() ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
            page.setFont(font, (float) style.size());
            page.setTextMatrix(
                    turned
                            ? new Matrix(0, -1, -1, 0, (float) x, (float) y)
                            : new Matrix(1, 0, 0, -1, (float) x, (float) y));
            page.showText(text);
            page.endText();
        });
    }

    @Override
    public void clipped(Shape clip, Runnable drawing) {
        isolated(() -> {
            if (path(clip)) {
                page.clip();
                drawing.run();
            }
        });
    }

    private void isolated(Operators operators) {
        try {
            page.saveGraphicsState();
            operators.write();
            page.restoreGraphicsState();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void colour(Color colour) throws IOException {
        float[] rgb = colour.getRGBColorComponents(null);
        page.setNonStrokingColor(rgb[0], rgb[1], rgb[2]);
        page.setStrokingColor(rgb[0], rgb[1], rgb[2]);
        if (colour.getAlpha() < 255) {
            page.setGraphicsStateParameters(opacities.computeIfAbsent(colour.getAlpha(), alpha -> {
                var state = new PDExtendedGraphicsState();
                state.setNonStrokingAlphaConstant(alpha / 255f);
                state.setStrokingAlphaConstant(alpha / 255f);
                return state;
            }));
        }
    }

    /** False if the shape is empty. */
    private boolean path(Shape shape) throws IOException {
        PathIterator segments = shape.getPathIterator(null, FLATNESS);
        boolean any = !segments.isDone();
        float[] point = new float[6];
        for (; !segments.isDone(); segments.next()) {
            switch (segments.currentSegment(point)) {
                case PathIterator.SEG_MOVETO -> page.moveTo(point[0], point[1]);
                case PathIterator.SEG_LINETO -> page.lineTo(point[0], point[1]);
                default -> page.closePath();
            }
        }
        return any;
    }
}
