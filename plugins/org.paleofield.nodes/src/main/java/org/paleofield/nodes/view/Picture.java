package org.paleofield.nodes.view;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Image;
import org.paleofield.plot.Figure;

/** One picture of a view. Nothing is computed until it is drawn, which may take a second. */
public final class Picture {
    private final String title;
    private final Source source;
    private final boolean isScalable;

    private interface Source {
        BufferedImage render(int width, int height);

        void write(Path file) throws IOException;
    }

    private Picture(String title, boolean isScalable, Source source) {
        this.isScalable = isScalable;
        this.title = title;
        this.source = source;
    }

    static Picture of(String title, Supplier<Figure> figure) {
        return new Picture(title, true, new Source() {
            @Override
            public BufferedImage render(int width, int height) {
                return figure.get().render(width, height);
            }

            @Override
            public void write(Path file) throws IOException {
                figure.get().write(file);
            }
        });
    }

    static Picture of(Image image) {
        return new Picture(image.title().isBlank() ? "Figure" : image.title(), false, new Source() {
            @Override
            public BufferedImage render(int width, int height) {
                return shrunk(read(image), width, height);
            }

            @Override
            public void write(Path file) throws IOException {
                if (!Figure.format(String.valueOf(file.getFileName())).equals("png")) {
                    throw new InputException(
                            "This picture exists only as PNG.",
                            "End the name with .png, or name a vector file in the node's settings.");
                }
                Files.write(file, image.png());
            }
        });
    }

    public String title() {
        return title;
    }

    /** Whether it can be written as SVG and PDF. */
    public boolean isScalable() {
        return isScalable;
    }

    /** The picture in its own proportions, no larger than so many pixels. */
    public BufferedImage render(int width, int height) {
        return source.render(Math.max(1, width), Math.max(1, height));
    }

    /** Writes it for print, as PNG, SVG or PDF by the end of the name. */
    public void write(Path file) throws IOException {
        source.write(file);
    }

    private static BufferedImage read(Image image) {
        try {
            BufferedImage pixels = ImageIO.read(new ByteArrayInputStream(image.png()));
            if (pixels == null) {
                throw new InputException("The image is not a PNG.", "Run the node that made it again.");
            }
            return pixels;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** By halves at most, since one larger step would drop thin lines. */
    private static BufferedImage shrunk(BufferedImage image, int width, int height) {
        double factor = Math.min((double) width / image.getWidth(), (double) height / image.getHeight());
        if (factor >= 1) {
            return image;
        }
        double step = Math.max(0.5, factor);
        var smaller = new BufferedImage(
                Math.max(1, (int) (step * image.getWidth())),
                Math.max(1, (int) (step * image.getHeight())),
                BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = smaller.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        graphics.drawImage(image, 0, 0, smaller.getWidth(), smaller.getHeight(), Color.WHITE, null);
        graphics.dispose();
        return shrunk(smaller, width, height);
    }
}
