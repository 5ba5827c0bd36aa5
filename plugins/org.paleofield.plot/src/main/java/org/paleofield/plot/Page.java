package org.paleofield.plot;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.paleofield.plot.Panel.Margins;
import org.paleofield.plot.internal.canvas.Canvas;
import org.paleofield.plot.internal.canvas.Drawing;
import org.paleofield.plot.internal.canvas.TextStyle;

/** Lays a figure out from top to bottom. */
final class Page {
    private static final double WIDTH = 510;
    private static final double BORDER = 5;
    private static final double ROOM = WIDTH - 2 * BORDER;
    private static final double GUTTER = 9;

    private final List<Panel> panels;
    private final int columns;
    private final double cellWidth;
    private final Legend legend = new Legend();
    private final List<Consumer<Canvas>> painters = new ArrayList<>();
    private double y = BORDER;

    Page(List<Panel> panels, int wantedColumns) {
        this.panels = panels;
        columns = Math.min(panels.size(), wantedColumns > 0 ? wantedColumns : suitableColumns());
        cellWidth = cellWidth(columns);
        panels.forEach(panel -> panel.register(legend));
    }

    Drawing drawing(String title, boolean titleDrawn, String caveats) {
        paragraph(titleDrawn ? Theme.TITLE.wrap(title, ROOM, 3) : List.of(), Theme.TITLE);
        List<List<Integer>> rows = rows();
        boolean regular = rows.stream().limit(rows.size() - 1L).allMatch(row -> row.size() == columns);
        if (regular && panels.stream().allMatch(Chart.class::isInstance)) {
            Chart.labelEdgesOnly(panels.stream().map(Chart.class::cast).toList(), columns);
        }
        for (List<Integer> row : rows) {
            bars(row, place(row, rows));
        }
        double legendTop = y - 3;
        painters.add(canvas -> legend.draw(canvas, BORDER, legendTop, ROOM));
        y += legend.height(ROOM) - 3;
        paragraph(Theme.CAVEAT.wrap(caveats, ROOM, Integer.MAX_VALUE), Theme.CAVEAT);
        return new Drawing(title, WIDTH, y + 2, canvas -> painters.forEach(painter -> painter.accept(canvas)));
    }

    private static double cellWidth(int count) {
        return (ROOM - (count - 1) * GUTTER) / count;
    }

    /** Few enough to read, and enough that the figure is not much taller than wide; full rows are preferred. */
    private int suitableColumns() {
        int n = panels.size();
        if (panels.get(0) instanceof Chart) {
            return n <= 2 || n == 4 ? 2 : n <= 15 ? 3 : 4;
        }
        Rectangle2D shape = panels.get(0).frame(100, 1);
        return IntStream.rangeClosed(1, Math.min(n, 5))
                .boxed()
                .min(Comparator.comparingDouble(count -> {
                    int rows = (n + count - 1) / count;
                    double height = rows * ((cellWidth(count) - 22) * shape.getHeight() / shape.getWidth() + 30);
                    return Math.abs(Math.log(height / (0.7 * WIDTH))) + 1.2 * (rows * count - n) / n;
                }))
                .orElseThrow();
    }

    /** The panels of each row. Panels that share a scale start a new row rather than straddle two. */
    private List<List<Integer>> rows() {
        List<List<Integer>> rows = new ArrayList<>();
        int used = columns;
        for (int i = 0; i < panels.size(); i++) {
            int first = firstSharing(i);
            int run = lastSharing(i) - first + 1;
            boolean afterLongRun = i == first && i > 0 && i - firstSharing(i - 1) > columns;
            if (used == columns || afterLongRun || (i == first && used + run > columns)) {
                rows.add(new ArrayList<>());
                used = 0;
            }
            rows.get(rows.size() - 1).add(i);
            used++;
        }
        return rows;
    }

    private boolean shareScale(int a, int b) {
        return panels.get(a).colourScale().isPresent()
                && panels.get(a).colourScale().equals(panels.get(b).colourScale());
    }

    private int firstSharing(int index) {
        return index > 0 && shareScale(index - 1, index) ? firstSharing(index - 1) : index;
    }

    private int lastSharing(int index) {
        return index + 1 < panels.size() && shareScale(index, index + 1) ? lastSharing(index + 1) : index;
    }

    /** Places a row's titles and frames, and returns the frames. */
    private List<Rectangle2D> place(List<Integer> row, List<List<Integer>> rows) {
        List<Margins> margins = IntStream.range(0, row.size())
                .mapToObj(c -> margins(row.get(c), c, rows))
                .toList();
        List<List<String>> titles = IntStream.range(0, row.size())
                .mapToObj(c -> Theme.PANEL_TITLE.wrap(heading(row.get(c)), cellWidth - indent(margins.get(c)), 3))
                .toList();
        int lines = titles.stream().mapToInt(List::size).max().orElseThrow();
        double titleFoot = y + lines * Theme.PANEL_TITLE.lineHeight();
        double tallest = IntStream.range(0, row.size())
                .mapToDouble(c -> panels.get(row.get(c))
                        .frame(
                                cellWidth
                                        - margins.get(c).left()
                                        - margins.get(c).right(),
                                rows.size())
                        .getHeight())
                .max()
                .orElseThrow();
        List<Rectangle2D> frames = new ArrayList<>();
        for (int c = 0; c < row.size(); c++) {
            Panel panel = panels.get(row.get(c));
            Margins around = margins.get(c);
            double room = cellWidth - around.left() - around.right();
            Rectangle2D size = panel.frame(room, rows.size());
            double height = panel.stretches() ? tallest : size.getHeight();
            double left = BORDER + c * (cellWidth + GUTTER);
            var frame = new Rectangle2D.Double(
                    left + around.left() + (room - size.getWidth()) / 2,
                    titleFoot + 3 + around.top(),
                    size.getWidth(),
                    height);
            List<String> title = titles.get(c);
            double widest =
                    title.stream().mapToDouble(Theme.PANEL_TITLE::width).max().orElse(0);
            double x = Math.min(frame.getX(), left + cellWidth - widest);
            lines(title, Theme.PANEL_TITLE, x, titleFoot - title.size() * Theme.PANEL_TITLE.lineHeight());
            painters.add(canvas -> panel.draw(canvas, frame, around, legend));
            frames.add(frame);
            y = Math.max(y, frame.getMaxY() + panel.foot(frame.getWidth()));
        }
        y += 5;
        return frames;
    }

    private static double indent(Margins margins) {
        return Math.min(margins.left(), 12);
    }

    /**
     * The left margin is that of the widest labels in the column, so that frames line up; or in the figure, if the
     * frames have fixed proportions and would otherwise differ in height.
     */
    private Margins margins(int index, int column, List<List<Integer>> rows) {
        boolean rigid = panels.stream().noneMatch(Panel::stretches);
        double left = (rigid
                        ? panels.stream()
                        : rows.stream().filter(row -> column < row.size()).map(row -> panels.get(row.get(column))))
                .filter(panel -> panel instanceof Chart == panels.get(index) instanceof Chart)
                .mapToDouble(panel -> panel.margins(cellWidth).left())
                .max()
                .orElseThrow();
        Margins own = panels.get(index).margins(cellWidth);
        return new Margins(left, own.top(), own.right());
    }

    private String heading(int index) {
        String title = panels.get(index).title();
        return panels.size() == 1 || panels.size() > 26 ? title : "(" + (char) ('a' + index) + ") " + title;
    }

    /** A bar beneath each group of panels that ends in this row. */
    private void bars(List<Integer> row, List<Rectangle2D> frames) {
        double rowFoot = y;
        for (int c = 0; c < row.size(); c++) {
            int index = row.get(c);
            Optional<ColourScale> scale = panels.get(index).colourScale();
            if (scale.isPresent() && lastSharing(index) == index) {
                int first = firstSharing(index) - row.get(0);
                double top = first == c
                        ? frames.get(c).getMaxY()
                                + panels.get(index).foot(frames.get(c).getWidth())
                                + 5
                        : rowFoot;
                double left = first < 0 ? BORDER : frames.get(first).getMinX();
                double right = first < 0 ? WIDTH - BORDER : frames.get(c).getMaxX();
                double room = Math.max(right - left + 2 * BORDER, Math.min(cellWidth - 24, 200));
                double middle = Math.min(
                        (left + right) / 2,
                        first < 0 ? WIDTH : 2 * BORDER + c * (cellWidth + GUTTER) + cellWidth - room / 2 - 2);
                painters.add(canvas -> ColourBar.draw(canvas, scale.get(), middle, top, room));
                y = Math.max(y, top + ColourBar.height(scale.get(), room) + 7);
            }
        }
    }

    private void paragraph(List<String> lines, TextStyle style) {
        lines(lines, style, BORDER, y);
        y += lines.isEmpty() ? 0 : lines.size() * style.lineHeight() + 4;
    }

    private void lines(List<String> lines, TextStyle style, double x, double top) {
        painters.add(canvas -> {
            for (int i = 0; i < lines.size(); i++) {
                canvas.write(lines.get(i), style, x, top + style.size() + i * style.lineHeight(), 0);
            }
        });
    }
}
