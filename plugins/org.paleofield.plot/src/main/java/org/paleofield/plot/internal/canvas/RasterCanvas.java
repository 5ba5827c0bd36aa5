package org.paleofield.plot.internal.canvas;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Pixels, through Java2D. */
public final class RasterCanvas implements Canvas {
    private static final double POINTS_PER_INCH = 72;
    private static final double METRES_PER_INCH = 0.0254;

    /** Level 2 of deflation, which takes little over half the time of the default, for files a few percent larger. */
    private static final float QUICK_COMPRESSION = 0.75f;

    private final Graphics2D graphics;

    private RasterCanvas(Graphics2D graphics) {
        this.graphics = graphics;
    }

    /** The drawing on white, at so many pixels to the point. */
    public static BufferedImage render(Drawing drawing, double scale) {
        var image = new BufferedImage(
                (int) Math.max(1, Math.round(drawing.width() * scale)),
                (int) Math.max(1, Math.round(drawing.height() * scale)),
                BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        try {
            graphics.setColor(Color.WHITE);
            graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
            graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
            graphics.scale(scale, scale);
            drawing.painter().accept(new RasterCanvas(graphics));
        } finally {
            graphics.dispose();
        }
        return image;
    }

    /** A PNG that states its resolution, so that it is placed in a document at its true size. */
    public static byte[] png(Drawing drawing, int dpi) {
        BufferedImage image = render(drawing, dpi / POINTS_PER_INCH);
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        var bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
            var resolution = new IIOMetadataNode("pHYs");
            String perMetre = Long.toString(Math.round(dpi / METRES_PER_INCH));
            resolution.setAttribute("pixelsPerUnitXAxis", perMetre);
            resolution.setAttribute("pixelsPerUnitYAxis", perMetre);
            resolution.setAttribute("unitSpecifier", "meter");
            var root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
            root.appendChild(resolution);
            metadata.mergeTree(root.getNodeName(), root);
            writer.setOutput(out);
            ImageWriteParam settings = writer.getDefaultWriteParam();
            settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            settings.setCompressionQuality(QUICK_COMPRESSION);
            writer.write(null, new IIOImage(image, null, metadata), settings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }

    @Override
    public void fill(Shape shape, Color colour) {
        graphics.setColor(colour);
        graphics.fill(shape);
    }

    @Override
    public void tile(Shape shape, Color colour) {
        // Whole pixels close the seams; the smooth pass then softens the edge against what was drawn before.
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
        fill(shape, colour);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        fill(shape, colour);
    }

    @Override
    public void stroke(Shape shape, Pen pen) {
        float[] dashes = pen.dashed() ? new float[] {Pen.DASH, Pen.GAP} : null;
        graphics.setStroke(
                new BasicStroke((float) pen.width(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
        graphics.setColor(pen.colour());
        graphics.draw(shape);
    }

    @Override
    public void write(String text, TextStyle style, double x, double y, boolean turned) {
        Typeface.draw(this, text, style, x, y, turned);
    }

    @Override
    public void clipped(Shape clip, Runnable drawing) {
        Shape before = graphics.getClip();
        graphics.clip(clip);
        drawing.run();
        graphics.setClip(before);
    }
}
