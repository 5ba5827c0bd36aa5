package org.paleofield.plot;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.paleofield.plot.internal.canvas.Canvas;

/** Gives each named series of a figure one colour, and explains the marks beneath the panels. */
final class Legend {
    private static final double SWATCH = 16;
    private static final double ROW = 12;
    private static final int MOST_ENTRIES = 30;

    private final Map<String, Color> colours = new HashMap<>();
    private final Map<String, List<Swatch>> entries = new LinkedHashMap<>();
    private final Set<String> known = new HashSet<>();

    /** Draws a sample of a mark. */
    interface Swatch {
        void draw(Canvas canvas, Rectangle2D box);
    }

    /** The series without a name has the first colour, and takes it from no other. */
    Color colour(String series) {
        return series.isEmpty()
                ? Theme.series(0)
                : colours.computeIfAbsent(series, name -> Theme.series(colours.size()));
    }

    /** Marks of different kinds under one label share an entry. An empty label gets none. */
    void add(String label, String kind, Swatch swatch) {
        if (!label.isEmpty() && known.add(kind + ":" + label)) {
            entries.computeIfAbsent(label, key -> new ArrayList<>()).add(swatch);
        }
    }

    double height(double room) {
        return entries.isEmpty() ? 0 : 4 + ROW * rows(room).size();
    }

    void draw(Canvas canvas, double left, double top, double room) {
        double y = top + 4;
        for (List<String> row : rows(room)) {
            double x = left
                    + (room
                                    + 12
                                    - row.stream()
                                            .mapToDouble(label -> width(label, room))
                                            .sum())
                            / 2;
            for (String label : row) {
                for (Swatch swatch : entries.getOrDefault(label, List.of())) {
                    swatch.draw(canvas, new Rectangle2D.Double(x, y + 1.5, SWATCH, 7));
                }
                canvas.write(shown(label, room), Theme.LABEL, x + SWATCH + 4, y + 5 + Theme.LABEL.middle(), 0);
                x += width(label, room);
            }
            y += ROW;
        }
    }

    /** As few rows as fit, of lengths as even as can be. */
    private List<List<String>> rows(double room) {
        int count = rows(room, room).size();
        double length = room;
        while (count > 1 && length > 0 && rows(room, length - 10).size() == count) {
            length -= 10;
        }
        return rows(room, length);
    }

    private List<List<String>> rows(double room, double length) {
        List<String> labels =
                new ArrayList<>(entries.keySet().stream().limit(MOST_ENTRIES).toList());
        if (entries.size() > MOST_ENTRIES) {
            labels.add("and " + (entries.size() - MOST_ENTRIES) + " more");
        }
        List<List<String>> rows = new ArrayList<>();
        double used = Double.POSITIVE_INFINITY;
        for (String label : labels) {
            if (used + width(label, room) > length + 12) {
                rows.add(new ArrayList<>());
                used = 0;
            }
            rows.get(rows.size() - 1).add(label);
            used += width(label, room);
        }
        return rows;
    }

    private static String shown(String label, double room) {
        return Theme.LABEL.shorten(label, room - SWATCH - 4);
    }

    private static double width(String label, double room) {
        return SWATCH + 4 + Theme.LABEL.width(shown(label, room)) + 12;
    }
}
