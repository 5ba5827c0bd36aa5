package org.paleofield.core.score;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.validation.Coordinates;
import org.paleofield.core.proxy.Place;

/** Finds a table's draws for each true value. */
final class TablePairings {
    /** Columns that describe a value or number its draws, and so do not say which value it is. */
    private static final Set<String> NOT_KEYS =
            Set.of("value", "anomaly", "sd", "unit", "age_sd", "correlation", TrueValues.WEIGHT, "chain", "draw");

    /** Columns that tell one predicted value from another. */
    private static final Set<String> IDENTIFYING =
            Set.of("variable", "site", "lat", "lon", "age_bp", Axis.TIME, Axis.MONTH, "period", "taxon", "model");

    private static final List<String> PERIODS = List.of("period", Role.AGE.column(), Axis.TIME, Axis.MONTH);

    private TablePairings() {}

    static List<Pairing> of(Table drawTable, Table table, Monitor monitor) {
        var draws = new DrawTable(drawTable);
        var truth = new TrueValues(table);
        List<Column> keys = draws.labels().stream()
                .filter(column -> !NOT_KEYS.contains(standard(column))
                        && find(table, standard(column)).isPresent())
                .toList();
        List<Column> trueKeys = keys.stream()
                .map(column -> find(table, standard(column)).orElseThrow())
                .toList();
        if (keys.isEmpty() && table.rowCount() > 1) {
            throw new InputException(
                    "The draws and the truth share no column that says which draws predict which value.",
                    "Give both a column such as 'site'.");
        }
        Map<List<String>, List<Integer>> groups = draws.groups(row -> key(keys, row));
        groups.values().forEach(rows -> requireOneValue(draws, keys, rows));
        Optional<Column> periods =
                PERIODS.stream().flatMap(name -> find(table, name).stream()).findFirst();
        Set<List<String>> used = new HashSet<>();
        List<Integer> unmatched = new ArrayList<>();
        List<Pairing> pairings = new ArrayList<>();
        for (int row : truth.rows(monitor)) {
            List<Integer> rows = groups.get(key(trueKeys, row));
            if (rows == null) {
                unmatched.add(row);
                continue;
            }
            used.add(key(trueKeys, row));
            String variable =
                    truth.variable(row).or(() -> draws.variable(rows.get(0))).orElse("value");
            String unit = draws.unit(rows.get(0));
            Units.Conversion conversion = truth.conversion(row, variable, unit, false);
            var target = new Target(
                    variable,
                    unit.isEmpty() ? truth.unit(row) : unit,
                    truth.site(row),
                    truth.place(row).lat(),
                    truth.place(row).lon(),
                    periods.map(column -> column.text(row)).orElse(""),
                    truth.weight(row),
                    conversion.value(truth.value(row)));
            pairings.add(draws.pairing(target, conversion.difference(truth.error(row)), rows));
        }
        if (!keys.isEmpty()) {
            monitor.raise(Finding.note(
                    "matched-by",
                    "Matched the draws with the truth by "
                            + Text.list(keys.stream().map(Column::name).toList()) + "."));
        }
        TrueValues.leftOut(unmatched, "of the truth with no draws", monitor);
        if (used.size() < groups.size()) {
            monitor.raise(Finding.note(
                    TrueValues.PARTLY_SCORED,
                    "The truth covers " + used.size() + " of the " + groups.size() + " predicted values."));
        }
        return pairings;
    }

    static List<Pairing> of(Table table, Fields truth, ScoreSettings settings, Monitor monitor) {
        var draws = new DrawTable(table);
        Role.LAT.require(table);
        Role.LON.require(table);
        if (Role.VARIABLE.find(table).isEmpty() && truth.variables().size() != 1) {
            throw new InputException(
                    "The truth has " + Text.list(truth.names()) + ", and the draws do not say which they predict.",
                    "Add a column 'variable'.");
        }
        List<Column> keys = draws.labels().stream()
                .filter(column -> IDENTIFYING.contains(standard(column))
                        || truth.axis(standard(column)).isPresent())
                .toList();
        List<Place> places = Place.of(table);
        List<Integer> unmatched = new ArrayList<>();
        List<Pairing> pairings = new ArrayList<>();
        for (List<Integer> rows : draws.groups(row -> key(keys, row)).values()) {
            int row = rows.get(0);
            truth.find(draws.variable(row).orElse(truth.names().get(0)))
                    .flatMap(field -> target(table, places.get(row), draws.unit(row), truth.grid(), field, settings))
                    .ifPresentOrElse(
                            target -> pairings.add(draws.pairing(target, 0, rows)), () -> unmatched.addAll(rows));
        }
        TrueValues.leftOut(unmatched, "of draws outside the truth's variables, cells or times", monitor);
        return pairings;
    }

    private static Optional<Target> target(
            Table table, Place place, String unit, Grid grid, Field field, ScoreSettings settings) {
        OptionalInt cell = grid.locate(place.lat(), place.lon());
        OptionalInt layer =
                Coordinates.layer(field.axes(), Coordinates.columns(field.axes(), table, field.name()), place.row());
        if (cell.isEmpty() || layer.isEmpty()) {
            return Optional.empty();
        }
        double value = Coordinates.conversion(field.name(), field.unit(), unit, field.isAnomaly())
                .value(field.value(layer.getAsInt(), cell.getAsInt()));
        return Optional.of(new Target(
                        field.name(),
                        unit.isEmpty() ? field.unit() : unit,
                        Role.SITE.find(table).isPresent() ? place.site() : "",
                        place.lat(),
                        place.lon(),
                        Coordinates.label(field.axes(), layer.getAsInt(), true),
                        settings.areaWeights() ? grid.area(cell.getAsInt()) : 1,
                        value))
                .filter(target -> Double.isFinite(value));
    }

    /** Pooling the draws of different values would give a wide prediction and a plausible, wrong score. */
    private static void requireOneValue(DrawTable draws, List<Column> keys, List<Integer> rows) {
        for (Column column : draws.labels()) {
            if (IDENTIFYING.contains(standard(column))
                    && keys.stream().noneMatch(key -> key.name().equals(column.name()))
                    && rows.stream().map(column::text).distinct().count() > 1) {
                throw new InputException(
                        "The draws differ by '" + column.name() + "', which the truth does not have.",
                        "Add that column to the truth, or keep the draws of one " + column.name() + ".");
            }
        }
    }

    private static List<String> key(List<Column> columns, int row) {
        return columns.stream()
                .map(column -> standard(column).equals(Role.LON.column())
                        ? Text.fixed(((column.number(row) % 360) + 360) % 360, 6)
                        : Text.key(column.text(row)))
                .toList();
    }

    private static Optional<Column> find(Table table, String standardName) {
        return table.columns().stream()
                .filter(column -> standard(column).equals(standardName))
                .findFirst();
    }

    private static String standard(Column column) {
        return Role.of(column.name()).map(Role::column).orElseGet(() -> Text.key(column.name()));
    }
}
