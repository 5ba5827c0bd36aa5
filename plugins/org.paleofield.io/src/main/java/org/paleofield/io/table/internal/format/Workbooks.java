package org.paleofield.io.table.internal.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Point;
import org.paleofield.io.table.internal.sheet.Row;
import org.paleofield.io.table.internal.sheet.Sheet;
import org.paleofield.io.table.internal.sheet.SheetBuilder;
import org.paleofield.io.table.internal.unit.TimeUnit;
import org.paleofield.io.table.internal.unit.Words;

/** Picks the table out of a workbook: a plain sheet, or one of the LiPD and NOAA Excel template. */
final class Workbooks {
    private static final Pattern NOT_DATA =
            Pattern.compile("(?i)read ?me.*|about|notes?|info.*|meta.?data|guidelines|proxylist|references?|chron.*");

    private Workbooks() {}

    static Sheet read(Map<String, List<Row>> sheets, ProxyOptions options, Monitor monitor) {
        monitor.raise(Finding.note(Codes.LAYOUT, "The format is Excel."));
        List<String> names = List.copyOf(sheets.keySet());
        List<List<Row>> contents = List.copyOf(sheets.values());
        IntPredicate filled = s -> contents.get(s).stream()
                        .filter(row -> row.filled() > 1)
                        .limit(2)
                        .count()
                == 2;
        IntPredicate named = filled.and(s -> !NOT_DATA.matcher(names.get(s)).matches());
        int chosen = Formats.choose(
                names,
                options.table(),
                IntStream.range(0, names.size()).anyMatch(named) ? named : filled,
                "sheet",
                monitor);
        List<Row> rows = contents.get(chosen);
        Optional<Row> missing = find(rows, "missing value.*");
        if (missing.isEmpty() || find(rows, "variablename|short_?name").isEmpty() || options.headerLine() > 0) {
            return SheetBuilder.build(rows.stream(), options.headerLine(), "row", '\0', monitor);
        }
        List<Row> about =
                rows.stream().filter(row -> row.line() < missing.get().line()).toList();
        Sheet sheet = SheetBuilder.build(rows.stream(), missing.get().line() + 1, "row", '\0', monitor)
                .withMissing(missing.get().cell(1));
        List<Row> metadata = names.stream()
                .filter(name -> Text.key(name).equals("metadata"))
                .findFirst()
                .map(sheets::get)
                .orElse(List.of());
        return described(sheet, about, monitor)
                .withSite(
                        value(metadata, "site.name"),
                        Point.inBox(
                                value(metadata, "southernmost.*"),
                                value(metadata, "northernmost.*"),
                                value(metadata, "westernmost.*"),
                                value(metadata, "easternmost.*"),
                                monitor),
                        value(metadata, "elevation.*"));
    }

    /** The template lists each variable, with its description and unit, above the data. */
    private static Sheet described(Sheet sheet, List<Row> about, Monitor monitor) {
        int units = find(about, "variablename|short_?name")
                .map(row -> row.cells().stream().map(Text::key).toList().indexOf("units"))
                .orElse(-1);
        List<Cells> columns = new ArrayList<>();
        for (Cells cells : sheet.columns()) {
            Optional<Row> entry =
                    find(about, Pattern.quote(Text.key(cells.name()))).filter(row -> units > 0);
            String description = entry.map(row -> row.cell(1)).orElse("");
            Cells column = cells.in(entry.map(row -> row.cell(units)).orElse(cells.unit()))
                    .describedAs(description);
            if (column.age().filter(age -> !age.unit().isRadiocarbon()).isPresent()
                    && TimeUnit.of(Words.of(description)).isRadiocarbon()) {
                monitor.raise(Finding.warning(
                        Codes.AGES,
                        "The column '" + column.header() + "' is described as '" + description + "'.",
                        "Check that its ages are calibrated."));
            }
            columns.add(column);
        }
        return sheet.with(columns);
    }

    private static Optional<Row> find(List<Row> rows, String label) {
        return rows.stream()
                .limit(500)
                .filter(row -> Text.key(row.cell(0)).matches(label))
                .findFirst();
    }

    private static String value(List<Row> rows, String label) {
        return find(rows, label).map(row -> row.cell(1)).orElse("");
    }
}
