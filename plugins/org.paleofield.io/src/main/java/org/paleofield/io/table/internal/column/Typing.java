package org.paleofield.io.table.internal.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Units;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Formulas;
import org.paleofield.io.table.internal.sheet.Numbers;
import org.paleofield.io.table.internal.sheet.Sheet;

/** Makes a column of numbers or of text from cells, and finds its missing values. */
final class Typing {
    private static final Set<Double> MISSING_CODES =
            Set.of(-999.0, -9999.0, -99999.0, -999.9, -999.99, -999.999, -9999.9, -9999.99);
    /** These are also plausible values, of an isotope or an anomaly. */
    private static final Set<Double> SMALL_CODES = Set.of(-99.0, -99.9, -99.99, -99.999);

    private final Sheet sheet;
    private final Numbers numbers;
    private final Set<String> missing;
    private final Monitor monitor;
    private final List<String> coded = new ArrayList<>();

    Typing(Sheet sheet, ProxyOptions options, Monitor monitor) {
        this.sheet = sheet;
        this.monitor = monitor;
        numbers = Numbers.of(sheet, options.decimalMark(), monitor);
        missing = Set.copyOf(options.missing());
    }

    /** A column that {@code mustBeNumeric} is refused for one stray cell; any other then stays text. */
    Column column(Cells cells, boolean mustBeNumeric) {
        monitor.checkCancelled();
        if (cells.isName()) {
            return texts(cells);
        }
        String hemispheres = Role.of(cells.name())
                .map(role -> role == Role.LAT ? "NS" : role == Role.LON ? "EW" : "")
                .orElse("");
        double[] values = new double[sheet.rows()];
        boolean whole = Role.of(cells.name()).isEmpty()
                && ClimateVariable.find(cells.name()).isEmpty();
        boolean percent = false;
        for (int row = 0; row < values.length; row++) {
            String text = cells.texts().get(row);
            if (Numbers.isMissingWord(text) || missing.contains(text)) {
                values[row] = Double.NaN;
                continue;
            }
            values[row] = hemispheres.isEmpty() ? numbers.parse(text) : numbers.degrees(text, hemispheres);
            if (Double.isNaN(values[row])
                    || (mustBeNumeric
                            && Double.isInfinite(values[row])
                            && !cells.name().equals(Role.VALUE.column()))) {
                return strayed(cells, row, mustBeNumeric);
            }
            whole &= values[row] == (int) values[row] && numbers.isWhole(text);
            percent |= text.endsWith("%");
        }
        removeCodes(cells, values);
        Column column = whole ? Column.ofIntegers(cells.name(), values) : Column.ofNumbers(cells.name(), values);
        return column.withUnit(percent ? "%" : Units.standard(cells.unit()));
    }

    /** The values for a comparison, which reports nothing: NaN for whatever is no number, and for a code. */
    double[] numbers(Cells cells) {
        return cells.texts().stream()
                .mapToDouble(text -> missing.contains(text) ? Double.NaN : numbers.parse(text))
                .map(value -> value <= -999 && MISSING_CODES.contains(value) ? Double.NaN : value)
                .toArray();
    }

    /** Reports the codes that were taken as missing. */
    void finish() {
        if (!coded.isEmpty()) {
            monitor.raise(Finding.note(Codes.VALUES, "Taken as missing: " + Text.list(coded) + "."));
        }
    }

    private Column strayed(Cells cells, int row, boolean mustBeNumeric) {
        String text = cells.texts().get(row);
        String cause = "The column '" + cells.name() + "' has '" + text.substring(0, Math.min(text.length(), 60))
                + "' in " + sheet.place(row) + ", which is not a number";
        if (text.matches("\\d{4}-\\d\\d-\\d\\d") && sheet.separator() == '\0' && (mustBeNumeric || cells.isNumeric())) {
            throw new InputException(
                    "The column '" + cells.name() + "' has the date " + text + " in " + sheet.cell(cells, row)
                            + ", among numbers.",
                    "A spreadsheet turns a number such as 12.5 into a date: type it again in a cell formatted as a number.");
        }
        if (mustBeNumeric) {
            throw new InputException(
                    cause + ".",
                    (text.contains(",") && Numbers.looksNumeric(text)
                                    ? "Set 'Decimal mark' (decimal_mark) if that comma is one. "
                                    : "")
                            + "Correct that cell, or list it under 'Missing values' (missing). If the column holds something else, give it another name under 'Rename' (rename).");
        }
        if (cells.isNumeric()) {
            monitor.raise(Finding.warning(
                    Codes.VALUES,
                    cause + ", so the column stays text.",
                    "Correct that cell, or list it under 'Missing values' (missing)."));
        }
        return texts(cells);
    }

    private Column texts(Cells cells) {
        // ND or a dash can be a name, so only the plainest words for "missing" count among text.
        Set<String> absent = Set.of("NA", "NaN", "N/A", "#N/A");
        long count = cells.texts().stream()
                .filter(text -> absent.contains(text) || missing.contains(text))
                .count();
        if (count > 0) {
            coded.add(count + " in " + cells.name());
        }
        return Column.ofTexts(
                        cells.name(),
                        cells.texts().stream()
                                .map(text ->
                                        absent.contains(text) || missing.contains(text) ? "" : Formulas.unguard(text))
                                .toList())
                .withUnit(cells.unit());
    }

    /** The year -999 and a sea floor at -999 m exist: there a code is kept if other values lie near it. */
    private void removeCodes(Cells cells, double[] values) {
        if (Arrays.stream(values).noneMatch(value -> value <= -99)) {
            return;
        }
        boolean possible = cells.age().isPresent() || cells.is(Role.ELEVATION);
        double lowest = possible
                ? Arrays.stream(values)
                        .filter(v -> v < 0 && !MISSING_CODES.contains(v))
                        .min()
                        .orElse(0)
                : 0;
        boolean small = !possible && !cells.isCoordinate() && standsApart(cells, values);
        Map<Double, Integer> counts = new TreeMap<>();
        for (int row = 0; row < values.length; row++) {
            if ((values[row] <= -999 && MISSING_CODES.contains(values[row]) && lowest > 0.9 * values[row])
                    || (small && SMALL_CODES.contains(values[row]))) {
                counts.merge(values[row], 1, Integer::sum);
                values[row] = Double.NaN;
            }
        }
        counts.forEach((code, count) -> coded.add(Numbers.text(code) + " in " + cells.name() + " (" + count + ")"));
    }

    /** Whether -99 and its kin are no temperature, or lie further from the other values than those spread. */
    private static boolean standsApart(Cells cells, double[] values) {
        DoubleSummaryStatistics others = Arrays.stream(values)
                .filter(value ->
                        Double.isFinite(value) && !MISSING_CODES.contains(value) && !SMALL_CODES.contains(value))
                .summaryStatistics();
        String unit = cells.unit().isEmpty()
                ? ClimateVariable.find(cells.name()).map(ClimateVariable::unit).orElse("")
                : cells.unit();
        boolean temperature = Units.conversion(unit, Units.CELSIUS).isPresent();
        return temperature
                || (others.getMin() >= 0 && !cells.is(Role.ANOMALY))
                || (others.getMin() > -50 && others.getMin() + 99 > others.getMax() - others.getMin());
    }
}
