package org.paleofield.plot.internal.canvas;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** SVG whose text stays editable. */
public final class SvgCanvas implements Canvas {
    private final StringBuilder svg = new StringBuilder();
    private int clips;

    private SvgCanvas() {}

    public static byte[] svg(Drawing drawing) {
        var canvas = new SvgCanvas();
        drawing.painter().accept(canvas);
        String width = number(drawing.width());
        String height = number(drawing.height());
        return ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + width
                        + "pt\" height=\"" + height + "pt\" viewBox=\"0 0 " + width + " " + height
                        + "\" font-family=\"Liberation Sans, Arial, Helvetica, sans-serif\" stroke-linejoin=\"round\">\n"
                        + "<title>" + Markup.escape(drawing.title()) + "</title>\n"
                        + "<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n" + canvas.svg + "</svg>\n")
                .getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public void fill(Shape shape, Color colour) {
        path(shape, paint("fill", colour));
    }

    @Override
    public void tile(Shape shape, Color colour) {
        path(shape, paint("fill", colour) + paint("stroke", colour) + " stroke-width=\"0.25\"");
    }

    @Override
    public void stroke(Shape shape, Pen pen) {
        path(
                shape,
                " fill=\"none\"" + paint("stroke", pen.colour()) + " stroke-width=\"" + number(pen.width()) + "\""
                        + (pen.dashed() ? " stroke-dasharray=\"" + Pen.DASH + " " + Pen.GAP + "\"" : ""));
    }

    @Override
    public void write(String text, TextStyle style, double x, double y, boolean turned) {
        String outline = paint("stroke", style.colour()) + " stroke-width=\""
                + number(TextStyle.BOLD_OUTLINE * style.size()) + "\"";
        svg.append("<text transform=\"translate(" + number(x) + " " + number(y) + ")" + (turned ? " rotate(-90)" : "")
                + "\" font-size=\"" + number(style.size()) + "\"" + paint("fill", style.colour())
                + (style.bold() ? outline : "") + ">" + Markup.escape(text) + "</text>\n");
    }

    @Override
    public void clipped(Shape clip, Runnable drawing) {
        String id = "clip" + clips++;
        svg.append("<clipPath id=\"" + id + "\">");
        path(clip, "");
        svg.append("</clipPath>\n<g clip-path=\"url(#" + id + ")\">\n");
        drawing.run();
        svg.append("</g>\n");
    }

    private void path(Shape shape, String attributes) {
        PathIterator segments = shape.getPathIterator(null);
        if (segments.isDone()) {
            return;
        }
        boolean evenOdd = segments.getWindingRule() == PathIterator.WIND_EVEN_ODD;
        svg.append("<path" + attributes + (evenOdd ? " fill-rule=\"evenodd\"" : "") + " d=\"");
        double[] points = new double[6];
        for (; !segments.isDone(); segments.next()) {
            int type = segments.currentSegment(points);
            svg.append("MLQCZ".charAt(type));
            int count = type == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, type);
            for (int i = 0; i < count; i++) {
                svg.append(i == 0 ? "" : " ").append(number(points[i]));
            }
        }
        svg.append("\"/>\n");
    }

    private static String paint(String attribute, Color colour) {
        return String.format(Locale.ROOT, " %s=\"#%06x\"", attribute, colour.getRGB() & 0xFFFFFF)
                + (colour.getAlpha() == 255
                        ? ""
                        : " " + attribute + "-opacity=\"" + number(colour.getAlpha() / 255.0) + "\"");
    }

    private static String number(double value) {
        return BigDecimal.valueOf(Math.round(value * 100), 2)
                .stripTrailingZeros()
                .toPlainString();
    }
}
