package org.paleofield.io.table;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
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
record Sheet(List<Cells> columns, List<Integer> lines, String rowWord, char separator, String preferredAge, int added) {
    Sheet(List<Cells> columns, List<Integer> lines, String rowWord, char separator, String preferredAge) {
        this(columns, lines, rowWord, separator, preferredAge, 0);
    }

    /**
     * A column.
     *
     * @param unit empty if not stated
     */
    record Cells(String name, String unit, List<String> texts) {
        Cells named(String newName) {
            return new Cells(newName, unit, texts);
        }

        /** As the file shows it. */
        String header() {
            return unit.isEmpty() ? name : name + " [" + unit + "]";
        }

        /** Whether most of the cells that hold anything hold numbers; an empty column counts as numeric. */
        boolean isNumeric() {
            List<String> given = texts.stream()
                    .filter(text -> !Numbers.isMissingWord(text))
                    .limit(1000)
                    .toList();
            return given.isEmpty()
                    || 2 * given.stream().filter(Numbers::looksNumeric).count() > given.size();
        }
    }

    int rows() {
        return lines.size();
    }

    String place(int row) {
        return rowWord + " " + lines.get(row);
    }

    Sheet with(List<Cells> newColumns) {
        return new Sheet(newColumns, lines, rowWord, separator, preferredAge, added);
    }

    /** Empties the cells that hold the code which the file declares for a missing value. */
    Sheet withMissing(String code) {
        double number = Numbers.STORED.parse(code);
        UnaryOperator<String> blank = text ->
                text.equals(code) || (!Double.isNaN(number) && Numbers.STORED.parse(text) == number) ? "" : text;
        return with(columns.stream()
                .map(cells -> new Cells(
                        cells.name, cells.unit, cells.texts.stream().map(blank).toList()))
                .toList());
    }

    boolean has(Role role) {
        return columns.stream().anyMatch(column -> Role.of(column.name()).equals(Optional.of(role)));
    }

    /** Puts what the file's metadata says of the site in front, where it is given and no column says it. */
    Sheet withSite(String name, String lat, String lon, String elevation) {
        return withFirst(Role.ELEVATION, Collections.nCopies(rows(), elevation))
                .withFirst(Role.LON, Collections.nCopies(rows(), lon))
                .withFirst(Role.LAT, Collections.nCopies(rows(), lat))
                .withFirst(Role.SITE, Collections.nCopies(rows(), name));
    }

    Sheet withFirst(Role role, List<String> texts) {
        if (has(role) || texts.stream().allMatch(String::isEmpty)) {
            return this;
        }
        List<Cells> more = Stream.concat(Stream.of(new Cells(role.column(), "", texts)), columns.stream())
                .toList();
        return new Sheet(more, lines, rowWord, separator, preferredAge, added + 1);
    }
}
