package org.paleofield.io.table.internal.column;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Role;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyOptions.Shape;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Numbers;
import org.paleofield.io.table.internal.sheet.Sheet;

/** Takes a sheet from any format to columns with one row for each sample, standard names and standard units. */
public final class Standardiser {
    private static final Set<String> NUMERIC = Set.of("lat", "lon", "anomaly", "sd", "correlation", "depth_cm");

    private Standardiser() {}

    public static List<Converted> columns(Sheet read, ProxyOptions options, Overrides overrides, Monitor monitor) {
        Sheet sheet = ColumnNames.standard(upright(read, options, monitor), overrides, monitor);
        List<String> names = sheet.columns().stream().map(Cells::name).toList();
        boolean isLong =
                options.shape() == Shape.AUTOMATIC ? LongTables.isLikely(names) : options.shape() == Shape.LONG;
        var typing = new Typing(sheet, options, monitor);
        var quantities = new Quantities(sheet, monitor);
        Map<Integer, List<Converted>> ages = Ages.convert(sheet, typing, options, monitor);
        List<Converted> columns = new ArrayList<>();
        for (int c = 0; c < names.size(); c++) {
            Cells cells = sheet.columns().get(c);
            boolean numeric = NUMERIC.contains(cells.name())
                    || (isLong && LongTables.isAmount(cells.name()))
                    || ((cells.name().equals(Role.VALUE.column()) || cells.is(Role.DEPTH)) && cells.isNumeric());
            columns.addAll(
                    ages.containsKey(c) ? ages.get(c) : List.of(quantities.standard(c, typing.column(cells, numeric))));
        }
        Errors.fromBounds(sheet, typing).ifPresent(sd -> {
            columns.add(sd);
            monitor.raise(Finding.note(Codes.UNITS, "sd is " + sd.conversion() + "."));
        });
        typing.finish();
        columns.removeIf(each -> each.origin().header().isEmpty()
                && overrides.applyToMade(List.of(each)).isEmpty());
        List<Converted> distinct = ColumnNames.distinct(columns, monitor);
        return isLong ? LongTables.widened(distinct, sheet, overrides, monitor) : distinct;
    }

    /** With a sample in each row, or a sample and a taxon. */
    public static Sheet upright(Sheet read, ProxyOptions options, Monitor monitor) {
        boolean automatic = options.shape() == Shape.AUTOMATIC;
        if (options.shape() != Shape.WIDE && NeotomaExplorer.is(read)) {
            return NeotomaExplorer.turned(read, monitor);
        }
        if (automatic ? TaxaInRows.isLikely(read) : options.shape() == Shape.TAXA_IN_ROWS) {
            return TaxaInRows.turned(read, monitor);
        }
        if (options.headerLine() == 0) {
            requireNames(read);
        }
        return AgeDepthOutput.named(read, monitor);
    }

    private static void requireNames(Sheet sheet) {
        List<String> numbers = sheet.columns().stream()
                .map(Cells::name)
                .filter(Numbers::looksNumeric)
                .toList();
        if (3 * numbers.size() > sheet.columns().size()) {
            throw new InputException(
                    "The first row holds numbers (" + Text.list(numbers) + ") where the column names belong.",
                    "Add a header, or set 'Header line' (header_line); if the rows are taxa, set 'Shape' (shape) to taxa-in-rows.");
        }
    }
}
