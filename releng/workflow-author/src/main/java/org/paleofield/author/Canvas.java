package org.paleofield.author;

import java.awt.Point;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Lays sections out left to right, each in a box under its heading, with every node to the right of its sources. */
final class Canvas {
    private static final int COLUMN = 140;
    private static final int ROW = 125;
    private static final int MARGIN = 20;
    private static final int MIN_BOX_WIDTH = 240;
    private static final int NODE_WIDTH = 32;
    /** Room above a node for its name. */
    private static final int NAME_HEIGHT = 55;

    private static final int LINE_HEIGHT = 20;
    private static final int CHARACTER_WIDTH = 8;

    /** A heading and an explanation, with the nodes that they describe. */
    record Section(String title, String text, List<PlacedNode> nodes) {}

    final Map<PlacedNode, Point> positions = new HashMap<>();
    final Map<Section, Rectangle> boxes = new LinkedHashMap<>();

    Canvas(Section banner, List<Section> sections) {
        List<List<List<PlacedNode>>> columns =
                sections.stream().map(Canvas::columns).toList();
        int total = columns.stream().mapToInt(each -> width(each) + MARGIN).sum() - MARGIN;
        int top = MARGIN;
        if (!banner.title().isEmpty()) {
            Rectangle box = new Rectangle(MARGIN, top, total, textHeight(banner, total));
            boxes.put(banner, box);
            top += box.height + MARGIN;
        }
        int heading = IntStream.range(0, sections.size())
                .map(i -> textHeight(sections.get(i), width(columns.get(i))))
                .max()
                .orElse(0);
        int rows = columns.stream()
                .flatMap(List::stream)
                .mapToInt(List::size)
                .max()
                .orElse(0);
        int left = MARGIN;
        for (int i = 0; i < sections.size(); i++) {
            Rectangle box = new Rectangle(left, top, width(columns.get(i)), heading + rows * ROW + 2 * MARGIN);
            if (!sections.get(i).title().isEmpty()) {
                boxes.put(sections.get(i), box);
            }
            place(columns.get(i), box, top + heading + NAME_HEIGHT, rows);
            left += box.width + MARGIN;
        }
    }

    private void place(List<List<PlacedNode>> columns, Rectangle box, int top, int rows) {
        int x = box.x + (box.width - (columns.size() - 1) * COLUMN - NODE_WIDTH) / 2;
        for (List<PlacedNode> column : columns) {
            int y = top + (rows - column.size()) * ROW / 2;
            for (PlacedNode node : column.stream()
                    .sorted(Comparator.comparingDouble(this::heightOfSources))
                    .toList()) {
                positions.put(node, new Point(x, y));
                y += ROW;
            }
            x += COLUMN;
        }
    }

    /** Ordering a column by this keeps most wires from crossing. */
    private double heightOfSources(PlacedNode node) {
        return node.inputs.values().stream()
                .mapToInt(source -> Objects.requireNonNull(positions.get(source.owner())).y)
                .average()
                .orElse(0);
    }

    private static List<List<PlacedNode>> columns(Section section) {
        Map<PlacedNode, Integer> depths = new HashMap<>();
        List<List<PlacedNode>> columns = new ArrayList<>();
        for (PlacedNode node : section.nodes()) {
            int depth = node.inputs.values().stream()
                    .mapToInt(source -> depths.getOrDefault(source.owner(), -1) + 1)
                    .max()
                    .orElse(0);
            depths.put(node, depth);
            if (depth == columns.size()) {
                columns.add(new ArrayList<>());
            }
            columns.get(depth).add(node);
        }
        return columns;
    }

    private static int width(List<List<PlacedNode>> columns) {
        return Math.max(MIN_BOX_WIDTH, columns.size() * COLUMN + MARGIN);
    }

    private static int textHeight(Section section, int width) {
        int perLine = (width - MARGIN) / CHARACTER_WIDTH;
        int lines = (section.title() + "\n" + section.text())
                .lines()
                .mapToInt(line -> line.length() / perLine + 1)
                .sum();
        return (lines + 1) * LINE_HEIGHT;
    }
}
