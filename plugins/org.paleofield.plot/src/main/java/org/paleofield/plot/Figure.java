package org.paleofield.plot;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Image;
import org.paleofield.plot.internal.canvas.Drawing;
import org.paleofield.plot.internal.canvas.PdfCanvas;
import org.paleofield.plot.internal.canvas.RasterCanvas;
import org.paleofield.plot.internal.canvas.SvgCanvas;

/** Panels in rows, with their colour bars, one legend and any caveats, 180 mm wide. It is built by chained calls. */
public final class Figure {
    /** The resolution that journals ask for. */
    public static final int PRINT_DPI = 300;
    /** The extensions of the files that {@link #write} can make. */
    public static final List<String> FORMATS = List.of("png", "svg", "pdf");

    private final List<Panel> panels = new ArrayList<>();
    private final List<String> caveats = new ArrayList<>();
    private String title;
    private String caption = "";
    private boolean titleDrawn = true;
    private int columns;
    private int dpi = PRINT_DPI;

    private Figure(String title) {
        this.title = title;
    }

    public static Figure of(String title) {
        return new Figure(title);
    }

    public Figure title(String text) {
        title = text;
        return this;
    }

    /** Leaves the title out of the picture, as a journal wants. The image still carries it. */
    public Figure hideTitle() {
        titleDrawn = false;
        return this;
    }

    /** What a report prints beneath the figure. */
    public Figure caption(String text) {
        caption = text;
        return this;
    }

    /** Limits of the result, which are printed in the picture so that they go wherever it goes. */
    public Figure caveats(List<String> sentences) {
        for (String sentence : sentences) {
            if (!sentence.isBlank() && caveats.stream().noneMatch(known -> known.contains(sentence))) {
                caveats.add(sentence);
            }
        }
        return this;
    }

    /** Panels in a row; 0 chooses. */
    public Figure columns(int count) {
        columns = count;
        return this;
    }

    public Figure dpi(int dotsPerInch) {
        dpi = dotsPerInch;
        return this;
    }

    public Figure add(Panel... more) {
        return add(List.of(more));
    }

    public Figure add(List<? extends Panel> more) {
        panels.addAll(more);
        return this;
    }

    public Image toImage() {
        String text = Stream.concat(Stream.of(caption), caveats.stream()).collect(Collectors.joining(" "));
        return Image.of(RasterCanvas.png(drawing(), dpi), title, text.strip());
    }

    /** As large as fits so many pixels, for a screen. */
    public BufferedImage render(int width, int height) {
        Drawing drawing = drawing();
        return RasterCanvas.render(drawing, Math.min(width / drawing.width(), height / drawing.height()));
    }

    /** Writes PNG, SVG or PDF, as the name ends. */
    public void write(Path file) throws IOException {
        byte[] bytes =
                switch (format(String.valueOf(file.getFileName()))) {
                    case "svg" -> SvgCanvas.svg(drawing());
                    case "pdf" -> PdfCanvas.pdf(drawing());
                    default -> RasterCanvas.png(drawing(), dpi);
                };
        Files.write(file, bytes);
    }

    /** Which of {@link #FORMATS} a file's name asks for; any other is the analyst's error. */
    public static String format(String fileName) {
        return FORMATS.stream()
                .filter(format -> fileName.toLowerCase(Locale.ROOT).endsWith("." + format))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "A figure cannot be written as '" + fileName + "'.", "End the name with .png, .svg or .pdf."));
    }

    Drawing drawing() {
        if (panels.isEmpty()) {
            throw new IllegalStateException("The figure '" + title + "' has no panels.");
        }
        return new Page(panels, columns).drawing(title, titleDrawn, String.join(" ", caveats));
    }
}
