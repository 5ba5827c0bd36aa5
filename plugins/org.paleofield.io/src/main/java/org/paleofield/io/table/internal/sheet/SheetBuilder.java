package org.paleofield.io.table.internal.sheet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;

/** Finds the header among the first rows, and sorts the rows below it into columns. */
public final class SheetBuilder {
    private static final int LOOK_AHEAD = 200;
    private static final int MOST_SHARED_TEXTS = 1 << 20;
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|summe|gesamt):?");

    private final String rowWord;
    private final char separator;
    private final Monitor monitor;
    private final List<List<String>> columns = new ArrayList<>();
    private final List<Integer> lines = new ArrayList<>();
    /** Counts and names repeat, so one copy of each text serves all its cells. */
    private final Map<String, String> shared = new HashMap<>();

    private final List<Integer> leftOut = new ArrayList<>();
    private final List<Integer> shortLines = new ArrayList<>();
    private final List<Row> footer = new ArrayList<>();
    private final List<String> headings = new ArrayList<>();
    private String heading = "";

    private SheetBuilder(String rowWord, char separator, Monitor monitor) {
        this.rowWord = rowWord;
        this.separator = separator;
        this.monitor = monitor;
    }

    /** The header is on the given line, or is looked for if that is 0. */
    public static Sheet build(Stream<Row> rows, int headerLine, String rowWord, char separator, Monitor monitor) {
        return build(rows, headerLine, rowWord, separator, false, monitor);
    }

    /** If the first cell of every line is {@code quoted}, it may be one of R's row names. */
    public static Sheet build(
            Stream<Row> rows, int headerLine, String rowWord, char separator, boolean quoted, Monitor monitor) {
        Iterator<Row> rest =
                rows.filter(row -> row.filled() > 0 && row.line() >= headerLine).iterator();
        List<Row> first = new ArrayList<>();
        while (first.size() < LOOK_AHEAD && rest.hasNext()) {
            first.add(rest.next());
            // A long preamble of remarks must not hide the header.
            if (headerLine == 0
                    && first.size() == LOOK_AHEAD
                    && first.stream().limit(LOOK_AHEAD / 2).allMatch(Header::isRemark)) {
                monitor.checkCancelled();
                first.subList(0, LOOK_AHEAD / 4).clear();
            }
        }
        if (first.isEmpty()) {
            throw new InputException(
                    headerLine > 1
                            ? "There is nothing from " + rowWord + " " + headerLine + " on."
                            : "It holds no table.",
                    "Give a table with one header row and data below it.");
        }
        Header header = Header.find(first, headerLine > 0, quoted, rowWord, monitor);
        var builder = new SheetBuilder(rowWord, separator, monitor);
        header.names().forEach(name -> builder.columns.add(new ArrayList<>()));
        first.subList(header.dataStart(), first.size()).forEach(row -> builder.accept(row, header));
        rest.forEachRemaining(row -> builder.accept(row, header));
        return builder.finish(header);
    }

    private void accept(Row row, Header header) {
        if (row.cells().equals(header.names())
                || (row.cell(0).startsWith("#") && row.cells().size() != columns.size())) {
            leftOut.add(row.line());
        } else if (isFooter(row)) {
            footer.add(row);
        } else {
            for (Row earlier : footer) {
                // Words above rows that begin with numbers head a group; above rows that begin with names they are a
                // name.
                if (earlier.filled() == 1 && row.cell(0).length() > 0 && Numbers.looksNumeric(row.cell(0))) {
                    heading = earlier.cell(0);
                } else {
                    add(earlier);
                }
            }
            footer.clear();
            add(row);
        }
    }

    /** A total or a remark, if no data follows. */
    private boolean isFooter(Row row) {
        boolean remark = columns.size() > 2 && row.filled() == 1 && row.cell(0).indexOf(' ') > 0 && row.numbers() == 0;
        return remark || TOTAL.matcher(row.cell(0)).matches();
    }

    private void add(Row row) {
        int width = columns.size();
        boolean tooLong =
                row.cells().size() > width && row.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty());
        // Editors trim the tabs at a line's end, and worksheets do not store empty cells. Nothing else loses them.
        boolean mayBeShort = separator == '\t' || separator == '\0';
        if (tooLong || (row.cells().size() < width && !mayBeShort)) {
            throw new InputException(
                    "There "
                            + (row.cells().size() == 1
                                    ? "is 1 cell"
                                    : "are " + row.cells().size() + " cells") + " in " + rowWord + " " + row.line()
                            + ", and the header has " + width + ".",
                    tooLong
                            ? "Put quotes round a cell that holds the separator, or set 'Header line' (header_line) or 'Separator' (separator)."
                            : "Complete that " + rowWord
                                    + ", with separators for empty cells, and check that the file is not cut off.");
        }
        if (row.cells().size() < width && rowWord.equals("line")) {
            shortLines.add(row.line());
        }
        for (int c = 0; c < width; c++) {
            String cell = row.cell(c);
            columns.get(c).add(shared.size() < MOST_SHARED_TEXTS ? shared.computeIfAbsent(cell, text -> text) : cell);
        }
        lines.add(row.line());
        headings.add(heading);
        if (lines.size() % (1 + 100_000 / width) == 0) {
            monitor.checkCancelled();
            Limits.requireCells(lines.size(), width);
        }
    }

    private Sheet finish(Header header) {
        footer.forEach(row -> leftOut.add(row.line()));
        if (!leftOut.isEmpty()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out as a remark, a total or a repeated header: " + rowWord + " " + Text.list(leftOut) + ".",
                    ""));
        }
        if (!shortLines.isEmpty()) {
            monitor.raise(Finding.warning(
                    Codes.LAYOUT,
                    "Fewer cells than the header has, so the last were taken as empty: line " + Text.list(shortLines)
                            + ".",
                    ""));
        }
        if (lines.isEmpty()) {
            throw new InputException("The table has a header and no rows.", "Check that the file is complete.");
        }
        List<Cells> cells = new ArrayList<>();
        for (int c = 0; c < columns.size(); c++) {
            String name = header.names().get(c);
            if (!name.isEmpty() || columns.get(c).stream().anyMatch(text -> !text.isEmpty())) {
                cells.add(new Cells(
                        Formulas.unguard(name),
                        header.units().get(c),
                        columns.get(c),
                        Origin.of(Formulas.unguard(name), c + 1)));
            }
        }
        if (!heading.isEmpty()) {
            monitor.raise(Finding.note(Codes.LAYOUT, "The headings between the rows are in the column 'heading'."));
            cells.add(new Cells("heading", "", headings));
        }
        return new Sheet(cells, lines, rowWord, separator, "");
    }
}
