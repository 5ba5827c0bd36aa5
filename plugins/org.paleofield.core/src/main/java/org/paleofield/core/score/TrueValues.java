package org.paleofield.core.score;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.Coordinates;
import org.paleofield.core.proxy.Place;

/** A table of true values: the column value or anomaly, and optionally variable, site, lat, lon, sd, unit and weight. */
final class TrueValues {
    static final String WEIGHT = "weight";

    /** The code of a note that the truth covers only part of the prediction. */
    static final String PARTLY_SCORED = "partly-scored";

    private final Table table;
    private final Column values;
    private final boolean anomalies;
    private final List<Place> places;
    private final Optional<Column> variables;
    private final Optional<Column> units;
    private final boolean hasSites;
    private final double[] errors;
    private final double[] weights;

    TrueValues(Table table) {
        this.table = table;
        Optional<Column> anomaly = Role.ANOMALY.find(table);
        anomalies = anomaly.isPresent() && Role.VALUE.find(table).isEmpty();
        values = anomalies ? anomaly.orElseThrow() : Role.VALUE.require(table);
        places = Place.of(table);
        variables = Role.VARIABLE.find(table);
        units = Role.UNIT.find(table);
        hasSites = Role.SITE.find(table).isPresent();
        errors = Role.SD.find(table).map(Column::numbers).orElseGet(() -> new double[table.rowCount()]);
        weights = Coordinates.column(table, WEIGHT)
                .map(Column::numbers)
                .orElseGet(() -> Vectors.filled(table.rowCount(), 1));
        refuse(row -> Double.isInfinite(values.number(row)), "The true value is infinite");
        refuse(row -> errors[row] < 0 || Double.isInfinite(errors[row]), "The standard error is negative or infinite");
        refuse(row -> !(weights[row] > 0 && Double.isFinite(weights[row])), "The weight is missing or not positive");
    }

    /** The rows that have a value; the others are reported. */
    int[] rows(Monitor monitor) {
        leftOut(
                IntStream.range(0, table.rowCount())
                        .filter(values::isMissing)
                        .boxed()
                        .toList(),
                "of the truth with no value",
                monitor);
        return IntStream.range(0, table.rowCount())
                .filter(row -> !values.isMissing(row))
                .toArray();
    }

    Optional<String> variable(int row) {
        return variables.map(column -> Text.key(column.text(row)));
    }

    Place place(int row) {
        return places.get(row);
    }

    /** The row's site, or empty if the table names none. */
    String site(int row) {
        return hasSites ? places.get(row).site() : "";
    }

    String unit(int row) {
        return units.map(column -> column.text(row).strip())
                .filter(unit -> !unit.isEmpty())
                .orElse(values.unit());
    }

    Units.Conversion conversion(int row, String variable, String unit, boolean anomaly) {
        return Coordinates.conversion(variable, unit(row), unit, anomaly || anomalies);
    }

    double value(int row) {
        return values.number(row);
    }

    double error(int row) {
        return Double.isNaN(errors[row]) ? 0 : errors[row];
    }

    double weight(int row) {
        return weights[row];
    }

    static void leftOut(List<Integer> rows, String which, Monitor monitor) {
        if (!rows.isEmpty()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out " + Text.count(rows.size(), "row", "rows") + " " + which + ": "
                            + Text.list(rows.stream().map(row -> row + 1).toList()) + ".",
                    "Correct or remove those rows."));
        }
    }

    private void refuse(IntPredicate atFault, String fault) {
        int[] rows = IntStream.range(0, table.rowCount())
                .filter(row -> !values.isMissing(row) && atFault.test(row))
                .toArray();
        if (rows.length > 0) {
            throw new InputException(
                    fault + (rows.length == 1 ? " in row " : " in rows ")
                            + Text.list(
                                    Arrays.stream(rows).mapToObj(row -> row + 1).toList())
                            + " of the truth.",
                    "Correct or remove those rows.");
        }
    }
}
