package org.paleofield.generator;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.PortType;

/** The icons, 16 pixels square. A node's icon shows what it makes. They use no font, so every build draws the same. */
enum Glyph {
    TABLE,
    MAP,
    CURVES,
    MATRIX,
    DENSITY,
    CHART,
    TARGET,
    FILE;

    private static final int SIZE = 16;
    private static final Map<PortType<?>, Glyph> BY_OUTPUT = Map.of(
            PortType.TABLE, TABLE,
            PortType.FIELDS, MAP,
            PortType.TRANSFER_MODEL, CURVES,
            PortType.SPATIAL_PRIOR, MATRIX,
            PortType.POSTERIOR, DENSITY,
            PortType.IMAGE, CHART);

    static Glyph of(Node node) {
        if (node.category() == Category.EVALUATE) {
            return TARGET;
        }
        return node.outputs().isEmpty()
                ? FILE
                : BY_OUTPUT.getOrDefault(node.outputs().get(0).type(), TABLE);
    }

    static Glyph of(Category category) {
        return switch (category) {
            case READ -> FILE;
            case PREPARE -> TABLE;
            case CALIBRATE -> CURVES;
            case PRIOR -> MATRIX;
            case RECONSTRUCT -> DENSITY;
            case EVALUATE -> TARGET;
            case RESULTS -> CHART;
        };
    }

    String file() {
        return name().toLowerCase(Locale.ROOT) + ".png";
    }

    BufferedImage draw() {
        var image = new BufferedImage(SIZE, SIZE, BufferedImage.TYPE_INT_ARGB);
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        pen.translate(0.5, 0.5);
        pen.setColor(new Color(0x201E1E));
        pen.setStroke(new BasicStroke(1));
        paint(pen);
        pen.dispose();
        return image;
    }

    private void paint(Graphics2D pen) {
        switch (this) {
            case TABLE -> {
                pen.drawRect(1, 2, 13, 11);
                pen.fillRect(1, 2, 13, 3);
                pen.drawLine(1, 9, 14, 9);
                pen.drawLine(6, 2, 6, 13);
            }
            case MAP -> {
                pen.drawOval(1, 1, 13, 13);
                pen.draw(new Ellipse2D.Double(4.5, 1, 6, 13));
                pen.drawLine(2, 5, 13, 5);
                pen.drawLine(2, 10, 13, 10);
            }
            case CURVES -> {
                pen.drawLine(0, 14, 15, 14);
                pen.draw(curve(x -> 11 * bell(x, 4.5, 2)));
                pen.draw(curve(x -> 7 * bell(x, 10.5, 2)));
            }
            case MATRIX -> {
                pen.drawRect(1, 1, 12, 12);
                for (int corner = 1; corner < 13; corner += 4) {
                    pen.fillRect(corner, corner, 4, 4);
                }
            }
            case DENSITY -> {
                pen.drawLine(0, 14, 15, 14);
                pen.fill(curve(x -> 13 * bell(x, 7.5, 2.3)));
            }
            case CHART -> {
                pen.drawPolyline(new int[] {1, 1, 14}, new int[] {1, 14, 14}, 3);
                pen.drawPolyline(new int[] {3, 6, 9, 14}, new int[] {11, 5, 9, 2}, 4);
            }
            case TARGET -> {
                pen.drawOval(1, 1, 13, 13);
                pen.drawOval(4, 4, 7, 7);
                pen.fillOval(6, 6, 3, 3);
            }
            case FILE -> {
                pen.drawPolygon(new int[] {3, 9, 13, 13, 3}, new int[] {1, 1, 5, 14, 14}, 5);
                pen.drawLine(5, 8, 11, 8);
                pen.drawLine(5, 11, 11, 11);
            }
        }
    }

    private static double bell(double x, double centre, double width) {
        return Math.exp(-0.5 * Math.pow((x - centre) / width, 2));
    }

    private static Path2D curve(DoubleUnaryOperator height) {
        var path = new Path2D.Double();
        path.moveTo(0, 14 - height.applyAsDouble(0));
        for (int step = 1; step <= 60; step++) {
            path.lineTo(step / 4.0, 14 - height.applyAsDouble(step / 4.0));
        }
        return path;
    }
}
