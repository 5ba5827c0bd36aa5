package org.paleofield.core.proxy;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Units;

/**
 * A climate value with its standard error, from a table with the columns site, lat, lon, variable, value and sd.
 *
 * @param variable its name, in lower case
 * @param anomaly whether the value came from the column {@code anomaly} instead of {@code value}
 * @param unit empty if not stated
 * @param ageSd NaN if not given
 * @param correlation between the errors of the site's variables; 0 if not given
 */
public record Measurement(
        Place place,
        String variable,
        double value,
        double sd,
        boolean anomaly,
        String unit,
        double ageSd,
        double correlation) {

    /** Checks the columns that {@link #read} needs. */
    public static void requireColumns(TableSpec spec) {
        Stream.of(Role.LAT, Role.LON, Role.VARIABLE, Role.SD).forEach(role -> role.require(spec));
        if (Role.ANOMALY.find(spec).isEmpty()) {
            Role.VALUE.require(spec);
        }
    }

    /** Reads every row that has a value; the others are reported. */
    public static List<Measurement> read(Table table, Monitor monitor) {
        requireColumns(table.spec());
        List<Place> places = Place.of(table);
        Column variables = Role.VARIABLE.require(table);
        double[] absolute = Place.numbers(table, Role.VALUE);
        double[] anomalies = Place.numbers(table, Role.ANOMALY);
        double[] sds = Place.numbers(table, Role.SD);
        double[] ageSds = Place.numbers(table, Role.AGE_SD);
        double[] correlations = Place.numbers(table, Role.CORRELATION);
        IntPredicate given = row -> !Double.isNaN(absolute[row]) || !Double.isNaN(anomalies[row]);
        Rows.refuse(
                table,
                row -> Double.isInfinite(absolute[row]) || Double.isInfinite(anomalies[row]),
                "The value is infinite",
                "Correct it, or leave it empty.");
        Rows.refuse(
                table,
                given.and(row -> !(sds[row] > 0 && Double.isFinite(sds[row]))),
                "The standard error (sd) is missing, zero or negative",
                "Give each value a positive error, or leave those rows out with the filter sd>0 in Load Proxies.");
        Rows.refuse(
                table,
                given.and(row -> !places.get(row).isLocated()),
                "The latitude or longitude is missing",
                "Add the coordinates, or remove those rows.");
        Rows.refuse(
                table,
                given.and(row -> variables.text(row).isBlank()),
                "The variable is missing",
                "Name the variable, such as mtwa, or remove those rows.");
        Rows.refuse(
                table, row -> ageSds[row] < 0, "The age error (age_sd) is negative", "Correct it, or leave it empty.");
        Rows.refuse(
                table,
                row -> Math.abs(correlations[row]) >= 1,
                "The correlation is not between -1 and 1",
                "Correct it, or leave it empty.");
        int[] empty =
                IntStream.range(0, table.rowCount()).filter(given.negate()).toArray();
        if (empty.length == table.rowCount()) {
            throw new InputException(
                    "The proxy table has no values.", "Check the file, and any filter before this node.");
        }
        if (empty.length > 0) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out " + Text.count(empty.length, "proxy", "proxies") + " with no value: " + Rows.name(empty)
                            + ".",
                    ""));
        }
        Optional<Column> units = Role.UNIT.find(table);
        Optional<Column> valueColumn = Role.VALUE.find(table);
        Optional<Column> anomalyColumn = Role.ANOMALY.find(table);
        return IntStream.range(0, table.rowCount())
                .filter(given)
                .mapToObj(row -> {
                    boolean anomaly = Double.isNaN(absolute[row]);
                    String unit = units.map(column -> column.text(row).strip())
                            .filter(text -> !text.isEmpty())
                            .orElse((anomaly ? anomalyColumn : valueColumn)
                                    .map(Column::unit)
                                    .orElse(""));
                    return new Measurement(
                            places.get(row),
                            Text.key(variables.text(row)),
                            anomaly ? anomalies[row] : absolute[row],
                            sds[row],
                            anomaly,
                            unit,
                            ageSds[row],
                            Double.isNaN(correlations[row]) ? 0 : correlations[row]);
                })
                .toList();
    }

    /** With a model's own spelling of the variable. */
    public Measurement named(String name) {
        return new Measurement(place, name, value, sd, anomaly, unit, ageSd, correlation);
    }

    /** In another unit. Where either unit is not stated, nothing is converted. */
    public Measurement in(String target, boolean targetIsAnomaly) {
        if (unit.isEmpty() || target.isEmpty()) {
            return this;
        }
        Units.Conversion conversion = Units.conversion(unit, target)
                .orElseThrow(() -> new InputException(
                        "The " + variable + " in row " + (place.row() + 1) + " is in '" + unit
                                + "', which cannot be converted to the fields' '" + target + "'.",
                        "State both in the same unit."));
        return new Measurement(
                place,
                variable,
                anomaly || targetIsAnomaly ? conversion.difference(value) : conversion.value(value),
                conversion.difference(sd),
                anomaly,
                target,
                ageSd,
                correlation);
    }
}
