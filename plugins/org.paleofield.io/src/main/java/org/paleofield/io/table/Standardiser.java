package org.paleofield.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.io.table.ProxyOptions.Shape;

/** Takes a sheet from any format to a table with one row for each sample, standard names and standard units. */
final class Standardiser {
    private static final Set<String> NUMERIC = Set.of("lat", "lon", "anomaly", "sd", "correlation");
    private static final Map<String, Double> CENTIMETRES = Map.of(
            "cm", 1.0, "m", 100.0, "mm", 0.1, "mbsf", 100.0, "mcd", 100.0, "cmbsf", 1.0, "meters", 100.0, "metres",
            100.0);
    private static final Pattern DEPTH = Pattern.compile("depth(?: sed| comp)?(?: (cm|m|mm|mbsf|mcd|cmbsf))?");

    private Standardiser() {}

    /** Adds to {@code renamed} each entry of the options that found its column. */
    static Table table(Sheet read, ProxyOptions options, Set<String> renamed, Monitor monitor) {
        boolean automatic = options.shape() == Shape.AUTOMATIC;
        boolean turn = automatic ? TaxaInRows.isLikely(read) : options.shape() == Shape.TAXA_IN_ROWS;
        if (!turn && options.headerLine() == 0) {
            requireNames(read);
        }
        Sheet sheet = ColumnNames.standard(turn ? TaxaInRows.turned(read, monitor) : read, options, renamed, monitor);
        List<String> names = sheet.columns().stream().map(Sheet.Cells::name).toList();
        boolean isLong = automatic ? LongTables.isLikely(names) : options.shape() == Shape.LONG;
        var typing = new Typing(sheet, options, monitor);
        Map<Integer, List<Column>> ages = Ages.convert(sheet, typing, options, monitor);
        List<Column> columns = new ArrayList<>();
        for (int c = 0; c < names.size(); c++) {
            Sheet.Cells cells = sheet.columns().get(c);
            boolean numeric = NUMERIC.contains(cells.name())
                    || (isLong && LongTables.isAmount(cells.name()))
                    || cells.name().equals(Role.DEPTH.column())
                    || ((cells.name().equals(Role.VALUE.column())
                                    || Role.of(cells.name()).equals(Optional.of(Role.DEPTH)))
                            && cells.isNumeric());
            columns.addAll(
                    ages.containsKey(c)
                            ? ages.get(c)
                            : List.of(inStandardUnit(typing.column(cells, numeric), names, monitor)));
        }
        typing.finish();
        var table = new Table(ColumnNames.distinct(columns, monitor));
        return isLong ? LongTables.widened(table, sheet, monitor) : table;
    }

    /** How many centimetres a unit of depth is; NaN if it is not known. */
    static double centimetres(String unit) {
        return CENTIMETRES.getOrDefault(Text.key(unit), Double.NaN);
    }

    private static void requireNames(Sheet sheet) {
        List<String> numbers = sheet.columns().stream()
                .map(Sheet.Cells::name)
                .filter(Numbers::looksNumeric)
                .toList();
        if (3 * numbers.size() > sheet.columns().size()) {
            throw new InputException(
                    "The first row holds numbers (" + Text.list(numbers) + ") where the column names belong.",
                    "Add a header, or set 'Header line' (header_line); if the rows are taxa, set 'Shape' (shape) to taxa-in-rows.");
        }
    }

    private static Column inStandardUnit(Column column, List<String> names, Monitor monitor) {
        if (!column.type().isNumeric()) {
            return column;
        }
        Matcher depth = DEPTH.matcher(AgeHeader.words(column.name()));
        if (depth.matches()
                && names.stream()
                                .filter(name ->
                                        DEPTH.matcher(AgeHeader.words(name)).matches())
                                .count()
                        == 1) {
            double factor = centimetres(depth.group(1) == null ? column.unit() : depth.group(1));
            if (Double.isNaN(factor)) {
                return column.named("depth");
            }
            if (factor != 1) {
                monitor.note("The depths were converted to centimetres.");
            }
            var scale = new AgeHeader.Scale("cm", factor, 0);
            return Column.ofNumbers(
                    Role.DEPTH.column(),
                    Arrays.stream(column.numbers()).map(scale::apply).toArray());
        }
        String standard =
                ClimateVariable.find(column.name()).map(ClimateVariable::unit).orElse("");
        Optional<Units.Conversion> conversion = Units.conversion(column.unit(), standard);
        if (conversion.isEmpty() || conversion.get().equals(Units.Conversion.NONE)) {
            return column;
        }
        Units.Conversion change = conversion.get();
        boolean differences = column.unit().equals(Units.KELVIN) && Units.areKelvinDifferences(column.numbers());
        monitor.note(column.name() + " was converted from " + column.unit() + " to " + standard
                + (differences ? ", as differences." : "."));
        return Column.ofNumbers(
                        column.name(),
                        Arrays.stream(column.numbers())
                                .map(differences ? change::difference : change::value)
                                .toArray())
                .withUnit(standard);
    }
}
