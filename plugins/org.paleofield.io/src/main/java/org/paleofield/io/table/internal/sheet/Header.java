package org.paleofield.io.table.internal.sheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Units;
import org.paleofield.core.proxy.UnitKind;

/**
 * The column names of a table, with the units from a row below them.
 *
 * @param dataStart the position of the first data row among the rows searched
 */
record Header(List<String> names, List<String> units, int dataStart) {
    private static final Pattern UNIT = Pattern.compile(
            "(?i)[\\[(].*[\\])]|[cm]?m|-|#|‰|per ?mil|counts?|grains|deg(rees?)?.{0,6}|°.?|ka|kyr|(cal\\.? )?(yrs?|years?)|(.* )?(BP|AD|CE|b2k)");

    /** The first row is the header if it is {@code given}; otherwise titles and remarks above the header are passed over. */
    static Header find(List<Row> rows, boolean given, boolean quoted, String rowWord, Monitor monitor) {
        int at = given ? 0 : afterTitle(rows, position(rows));
        Row header = rows.get(at);
        if (at > 0) {
            monitor.raise(Finding.note(
                    Codes.LAYOUT,
                    "The header is in " + rowWord + " " + header.line() + "; what is above it was passed over."));
        }
        List<String> names = new ArrayList<>(header.cells());
        if (header.cell(0).startsWith("#") && header.cell(0).length() > 1) {
            names.set(0, Row.trimmed(header.cell(0).substring(1)));
        }
        List<Row> below = rows.subList(at + 1, rows.size());
        if (hasRowNames(header, below, quoted)) {
            monitor.raise(Finding.note(Codes.LAYOUT, "The header has no name for the first column."));
            names.add(0, "");
        }
        while (names.get(names.size() - 1).isEmpty() && isUnused(below, names.size() - 1)) {
            names.remove(names.size() - 1);
        }
        if (below.size() > 1 && isUnits(below.get(0)) && below.get(1).numbers() > 0) {
            monitor.raise(Finding.note(
                    Codes.LAYOUT,
                    "The units are in " + rowWord + " " + below.get(0).line() + "."));
            List<String> units = IntStream.range(0, names.size())
                    .mapToObj(c -> below.get(0).cell(c).replaceAll("^[\\[(]|[\\])]$|^-$", ""))
                    .toList();
            return new Header(names, units, at + 2);
        }
        return new Header(names, Collections.nCopies(names.size(), ""), at + 1);
    }

    /** The first row that fills most of the table's width, unless a fuller row of names follows it. */
    private static int position(List<Row> rows) {
        int width = rows.stream()
                .filter(row -> !isRemark(row))
                .mapToInt(Row::filled)
                .max()
                .orElse(0);
        for (int at = 0; at < rows.size() - 1; at++) {
            Row row = rows.get(at);
            Row next = rows.get(at + 1);
            boolean fullerFollows = next.filled() > row.filled()
                    && next.numbers() == 0
                    && !row.cell(0).isEmpty();
            boolean namesFollow = isRemark(row)
                    && (isRemark(next)
                            || next.numbers() == 0
                            || row.cells().size() != next.cells().size());
            if (2 * row.filled() > width && !fullerFollows && !namesFollow) {
                return at;
            }
        }
        return 0;
    }

    /** A title may be as wide as the table. Then the names are the last row of words above the numbers, set apart or better known. */
    private static int afterTitle(List<Row> rows, int first) {
        int data = first + 1;
        while (data < rows.size() && !isData(rows.get(data))) {
            data++;
        }
        int last = data - 1;
        if (last > first && isUnits(rows.get(last))) {
            last--;
        }
        if (data == rows.size()
                || last == first
                || rows.get(last).filled() < rows.get(data).filled()) {
            return first;
        }
        boolean apart = rows.get(last).line() - rows.get(first).line() > last - first && known(rows.get(first)) == 0;
        return apart || known(rows.get(last)) > known(rows.get(first)) ? last : first;
    }

    private static boolean isData(Row row) {
        return row.numbers() > 0
                || row.cells().stream()
                        .anyMatch(cell -> !cell.isEmpty() && Numbers.isMissingWord(cell) && !cell.equals("-"));
    }

    private static long known(Row row) {
        return row.cells().stream()
                .filter(cell -> !isUnit(cell) && Brackets.isAboutSample(cell))
                .count();
    }

    static boolean isRemark(Row row) {
        return row.cell(0).startsWith("#");
    }

    /** As R's write.table leaves them: one cell more in every row, the first of them unique. */
    private static boolean hasRowNames(Row header, List<Row> below, boolean quoted) {
        int width = header.cells().size() + 1;
        return below.size() > 1
                && below.stream().allMatch(row -> row.cells().size() == width)
                && !isUnused(below, width - 1)
                && below.stream().map(row -> row.cell(0)).distinct().count() == below.size()
                && (below.stream().noneMatch(row -> Numbers.looksNumeric(row.cell(0)))
                        ? Role.of(header.cell(0))
                                .filter(role -> role == Role.SITE || role == Role.SAMPLE)
                                .isEmpty()
                        : quoted
                                || IntStream.range(0, below.size())
                                        .allMatch(i -> below.get(i).cell(0).equals(Integer.toString(i + 1))));
    }

    private static boolean isUnused(List<Row> rows, int column) {
        return rows.stream().allMatch(row -> row.cell(column).isEmpty());
    }

    private static boolean isUnits(Row row) {
        long units = row.cells().stream().filter(Header::isUnit).count();
        return row.numbers() == 0 && 2 * units > row.filled();
    }

    private static boolean isUnit(String cell) {
        // One letter may as well be the name of a site.
        return Units.isKnown(cell)
                || UNIT.matcher(cell).matches()
                || (cell.length() > 2
                        && !cell.matches("\\p{Lu}\\p{L}*|.*\\d")
                        && UnitKind.of(cell) != UnitKind.UNKNOWN);
    }
}
