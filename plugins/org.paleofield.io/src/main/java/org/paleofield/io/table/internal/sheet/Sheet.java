package org.paleofield.io.table.internal.sheet;

import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.paleofield.core.data.Role;

/**
 * A table whose cells are still text: what every format is read into.
 *
 * @param lines where each row is in the file, for messages
 * @param rowWord what the file calls that place: "line", "row" or "column"
 * @param separator what stood between the cells, which hints at the decimal mark; 0 where the format fixes it to a point
 * @param preferredAge the column that the format marks as the main chronology; empty if it marks none
 * @param added how many of the first columns come from the file's metadata and not from its table
 */
public record Sheet(
        List<Cells> columns, List<Integer> lines, String rowWord, char separator, String preferredAge, int added) {
    public Sheet(List<Cells> columns, List<Integer> lines, String rowWord, char separator, String preferredAge) {
        this(columns, lines, rowWord, separator, preferredAge, 0);
    }

    public int rows() {
        return lines.size();
    }

    public String place(int row) {
        return rowWord + " " + lines.get(row);
    }

    /** As a workbook names it, such as "cell E3 (row 3)". */
    public String cell(Cells cells, int row) {
        var letters = new StringBuilder();
        for (int rest = cells.origin().position(); rest > 0; rest = (rest - 1) / 26) {
            letters.insert(0, (char) ('A' + (rest - 1) % 26));
        }
        return letters.isEmpty() || !rowWord.equals("row")
                ? place(row)
                : "cell " + letters + lines.get(row) + " (" + place(row) + ")";
    }

    public Sheet with(List<Cells> newColumns) {
        return new Sheet(newColumns, lines, rowWord, separator, preferredAge, added);
    }

    /** Empties the cells that hold the code which the file declares for a missing value. */
    public Sheet withMissing(String code) {
        double number = Numbers.STORED.parse(code);
        UnaryOperator<String> blank = text ->
                text.equals(code) || (!Double.isNaN(number) && Numbers.STORED.parse(text) == number) ? "" : text;
        return with(columns.stream()
                .map(cells -> cells.holding(cells.texts().stream().map(blank).toList()))
                .toList());
    }

    public boolean has(Role role) {
        return columns.stream().anyMatch(column -> column.is(role));
    }

    /** Puts what the file's metadata says of the site in front, where it is given and no column says it. */
    public Sheet withSite(String name, Point point, String elevation) {
        return withFirst(Role.ELEVATION, Collections.nCopies(rows(), elevation))
                .withFirst(Role.LON, Collections.nCopies(rows(), point.lon()))
                .withFirst(Role.LAT, Collections.nCopies(rows(), point.lat()))
                .withFirst(Role.SITE, Collections.nCopies(rows(), name));
    }

    public Sheet withFirst(Role role, List<String> texts) {
        return has(role) || texts.stream().allMatch(String::isEmpty) ? this : inFront(role, texts);
    }

    public Sheet inFront(Role role, List<String> texts) {
        List<Cells> more = Stream.concat(
                        Stream.of(new Cells(role.column(), "", texts).stated(role.column(), "the file's metadata")),
                        columns.stream())
                .toList();
        return new Sheet(more, lines, rowWord, separator, preferredAge, added + 1);
    }
}
