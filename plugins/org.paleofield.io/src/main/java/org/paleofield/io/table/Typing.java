package org.paleofield.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Units;

/** Makes a column of numbers or of text from cells, and finds its missing values. */
final class Typing {
    private static final Set<Double> MISSING_CODES =
            Set.of(-999.0, -9999.0, -99999.0, -999.9, -999.99, -999.999, -9999.9, -9999.99);
    private static final Set<Role> NAMES = Set.of(Role.SITE, Role.SAMPLE, Role.VARIABLE, Role.UNIT);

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

    /** Whether the cells are names even if they look like numbers, as sample 007 does. */
    static boolean isName(Sheet.Cells cells) {
        return Role.of(cells.name()).filter(NAMES::contains).isPresent();
    }

    /** Whether the cells are degrees, which never run to thousands. */
    static boolean isCoordinate(Sheet.Cells cells) {
        return Role.of(cells.name())
                .filter(role -> role == Role.LAT || role == Role.LON)
                .isPresent();
    }

    /** A column that {@code mustBeNumeric} is refused for one stray cell; any other then stays text. */
    Column column(Sheet.Cells cells, boolean mustBeNumeric) {
        monitor.checkCancelled();
        if (isName(cells)) {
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

    /** Reports the codes that were taken as missing. */
    void finish() {
        if (!coded.isEmpty()) {
            monitor.note("Taken as missing: " + Text.list(coded) + ".");
        }
    }

    private Column strayed(Sheet.Cells cells, int row, boolean mustBeNumeric) {
        String text = cells.texts().get(row);
        String cause = "The column '" + cells.name() + "' has '" + text.substring(0, Math.min(text.length(), 60))
                + "' in " + sheet.place(row) + ", which is not a number";
        if (mustBeNumeric) {
            throw new InputException(
                    cause + ".",
                    (text.contains(",") && Numbers.looksNumeric(text)
                                    ? "Set 'Decimal mark' (decimal_mark) if that comma is one. "
                                    : "")
                            + "Correct that cell, or list it under 'Missing values' (missing). If the column holds something else, give it another name under 'Rename' (rename).");
        }
        if (cells.isNumeric()) {
            monitor.warn(cause
                    + ", so the column stays text. Correct that cell, or list it under 'Missing values' (missing).");
        }
        return texts(cells);
    }

    private Column texts(Sheet.Cells cells) {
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
    private void removeCodes(Sheet.Cells cells, double[] values) {
        boolean possible =
                AgeHeader.of(cells).isPresent() || Role.of(cells.name()).equals(Optional.of(Role.ELEVATION));
        double lowest = possible
                ? Arrays.stream(values)
                        .filter(v -> v < 0 && !MISSING_CODES.contains(v))
                        .min()
                        .orElse(0)
                : 0;
        Map<Double, Integer> counts = new TreeMap<>();
        for (int row = 0; row < values.length; row++) {
            if (values[row] <= -999 && MISSING_CODES.contains(values[row]) && lowest > 0.9 * values[row]) {
                counts.merge(values[row], 1, Integer::sum);
                values[row] = Double.NaN;
            }
        }
        counts.forEach((code, count) -> coded.add(Numbers.text(code) + " in " + cells.name() + " (" + count + ")"));
    }
}
