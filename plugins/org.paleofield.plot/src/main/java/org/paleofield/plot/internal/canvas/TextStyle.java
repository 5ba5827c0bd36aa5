package org.paleofield.plot.internal.canvas;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;

/** The size, weight and colour of text, and how much room it takes. */
public record TextStyle(double size, boolean bold, Color colour) {
    /** Bold letters are the regular ones with an outline of this share of the size. */
    static final double BOLD_OUTLINE = 0.04;

    public double width(String text) {
        return size * Typeface.advance(text);
    }

    public double lineHeight() {
        return 1.25 * size;
    }

    /** What to add to a y so that digits on that baseline are centred on it. */
    public double middle() {
        return 0.35 * size;
    }

    /** The text, cut with an ellipsis if it is too wide. */
    public String shorten(String text, double room) {
        if (width(text) <= room) {
            return text;
        }
        return text.substring(0, fitting(text, room - width("…"))).stripTrailing() + "…";
    }

    /** Breaks at spaces, or inside a word that fills a line by itself. The last line allowed is shortened. */
    public List<String> wrap(String text, double room, int mostLines) {
        List<String> lines = new ArrayList<>();
        String rest = text.replaceAll("\\s+", " ").strip();
        while (width(rest) > room && lines.size() < mostLines - 1) {
            int end = Math.max(fitting(rest, room), rest.offsetByCodePoints(0, 1));
            int space = rest.lastIndexOf(' ', end);
            int cut = space > 0 ? space : end;
            lines.add(rest.substring(0, cut));
            rest = rest.substring(cut).strip();
        }
        if (!rest.isEmpty()) {
            lines.add(shorten(rest, room));
        }
        return lines;
    }

    private int fitting(String text, double room) {
        int end = 0;
        double used = 0;
        while (end < text.length()) {
            int next = text.offsetByCodePoints(end, 1);
            used += width(text.substring(end, next));
            if (used > room) {
                break;
            }
            end = next;
        }
        return end;
    }
}
