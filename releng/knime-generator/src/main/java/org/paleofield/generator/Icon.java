package org.paleofield.generator;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Node;

/**
 * An icon, 16 pixels square: a pictogram, above a foot that the nodes of a category share. It uses no font, so every build
 * draws the same.
 *
 * @param strokes with semicolons between: {@code line} or {@code shape} and points; {@code box}, {@code block} or {@code
 *     ring} and x, y, width, height; {@code dot} and x, y, size; {@code bell} or {@code hill} and centre, width, height
 */
record Icon(String file, String strokes) {
    private static final int SIZE = 16;
    private static final int BASE = 11;

    static final Icon ROOT =
            new Icon("paleofield.png", Listing.of("paleofield").orElseThrow().strokes() + "; line 1 14 14 14");

    static Icon of(Node node) {
        return of(node.id(), node.category());
    }

    static Icon of(Category category) {
        return of(category.name().toLowerCase(Locale.ROOT), category);
    }

    private static Icon of(String id, Category category) {
        return new Icon(
                id + ".png", Listing.of(id).map(Listing::strokes).orElseGet(() -> pattern(id)) + ";" + foot(category));
    }

    private static String foot(Category category) {
        return switch (category) {
            case READ -> "line 0 14 12 14; shape 11 12 15.5 14 11 16";
            case PREPARE -> "line 0 14 3 14; line 6 14 9 14; line 12 14 15 14";
            case CALIBRATE -> "line 0 15 15 15; line 0 13 0 15; line 5 13 5 15; line 10 13 10 15; line 15 13 15 15";
            case PRIOR -> "block 1 14 2 2; block 5 14 2 2; block 9 14 2 2; block 13 14 2 2";
            case RECONSTRUCT -> "block 0 13 16 3";
            case EVALUATE -> "line 0 15 2.5 13 5 15 7.5 13 10 15 12.5 13 15 15";
            case RESULTS -> "line 0 13 0 15 15 15 15 13";
        };
    }

    /** Twenty blocks, each there or not by a bit of the id's hash. */
    private static String pattern(String id) {
        int bits = (id.hashCode() * 0x9E3779B1) >>> 12 | 1;
        return IntStream.range(0, 20)
                .filter(bit -> ((bits >> bit) & 1) == 1)
                .mapToObj(bit -> "block " + (bit % 5 * 3) + " " + (bit / 5 * 3) + " 3 3")
                .collect(Collectors.joining(";"));
    }

    BufferedImage draw() {
        var image = new BufferedImage(SIZE, SIZE, BufferedImage.TYPE_INT_ARGB);
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        pen.translate(0.5, 0.5);
        pen.setColor(new Color(0x201E1E));
        for (String stroke : strokes.split(";", -1)) {
            String[] words = stroke.strip().split(" +", -1);
            paint(
                    pen,
                    words[0],
                    Stream.of(words).skip(1).mapToDouble(Double::parseDouble).toArray());
        }
        pen.dispose();
        return image;
    }

    private static void paint(Graphics2D pen, String kind, double[] v) {
        switch (kind) {
            case "line" -> pen.draw(path(v));
            case "shape" -> pen.fill(path(v));
            case "box" -> pen.draw(new Rectangle2D.Double(v[0], v[1], v[2], v[3]));
            case "block" -> pen.fill(new Rectangle2D.Double(v[0] - 0.5, v[1] - 0.5, v[2], v[3]));
            case "ring" -> pen.draw(new Ellipse2D.Double(v[0], v[1], v[2], v[3]));
            case "dot" -> pen.fill(new Ellipse2D.Double(v[0] - v[2] / 2, v[1] - v[2] / 2, v[2], v[2]));
            case "bell" -> pen.draw(bell(v[0], v[1], v[2]));
            case "hill" -> pen.fill(bell(v[0], v[1], v[2]));
            default -> throw new IllegalArgumentException("There is no stroke '" + kind + "'");
        }
    }

    private static Path2D bell(double centre, double width, double height) {
        return path(IntStream.rangeClosed(0, 60)
                .mapToDouble(step -> step / 4.0)
                .flatMap(x ->
                        DoubleStream.of(x, BASE - height * StrictMath.exp(-0.5 * Math.pow((x - centre) / width, 2))))
                .toArray());
    }

    private static Path2D path(double[] points) {
        var path = new Path2D.Double();
        path.moveTo(points[0], points[1]);
        for (int i = 2; i < points.length; i += 2) {
            path.lineTo(points[i], points[i + 1]);
        }
        return path;
    }
}
