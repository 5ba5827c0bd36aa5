package org.paleofield.core.smoothing;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.check.PhysicalRange;
import org.paleofield.core.internal.check.ResidualChecks.Misfit;
import org.paleofield.core.internal.check.ResidualChecks.Residual;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Observations;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.proxy.Place;

/**
 * The samples of one variable at one site, youngest first.
 *
 * @param variable empty if the table names none, like the unit
 * @param sds 0 where none is stated
 * @param rows of the table, from 0
 */
record ProxyRecord(
        Place place, String variable, String unit, double[] ages, double[] values, double[] sds, int[] rows) {

    /** The column of values, which is that of anomalies only if there is no other. */
    static Role valueRole(TableSpec spec) {
        return Role.VALUE.find(spec).isEmpty() && Role.ANOMALY.find(spec).isPresent() ? Role.ANOMALY : Role.VALUE;
    }

    /** In the order of their first rows. Rows without an age or a value are reported. */
    static List<ProxyRecord> read(Table table, Monitor monitor) {
        List<Place> places = Place.of(table);
        double[] ages = Role.AGE.require(table).numbers();
        double[] values = valueRole(table.spec()).require(table).numbers();
        double[] sds =
                Role.SD.find(table).map(Column::numbers).orElseGet(() -> Vectors.filled(ages.length, Double.NaN));
        IntPredicate given = row -> !Double.isNaN(ages[row]) && !Double.isNaN(values[row]);
        refuse(
                table,
                given.and(row -> Double.isInfinite(ages[row]) || Double.isInfinite(values[row])),
                "The age or the value is infinite",
                "Correct it, or leave it empty.");
        refuse(
                table,
                given.and(row -> sds[row] <= 0 || Double.isInfinite(sds[row])),
                "The standard error (sd) is zero, negative or infinite",
                "Give a positive error, or leave it empty.");
        refuse(
                table,
                given.and(row -> !places.get(row).isLocated()),
                "The latitude or longitude is missing",
                "Add the coordinates, or remove those rows.");
        List<Place> usable = Observations.of(places, place -> place, "samples")
                .keep(
                        each -> !Double.isNaN(values[each.place().row()]),
                        "which have no value",
                        "Fill it, or remove the row.")
                .dated()
                .placed(monitor)
                .stream()
                .map(Placed::place)
                .toList();
        List<String> variables =
                texts(table, Role.VARIABLE).stream().map(Text::key).toList();
        List<String> units = texts(table, Role.UNIT).stream()
                .map(unit -> Units.standard(unit.strip()))
                .toList();
        Map<List<String>, List<Place>> groups = usable.stream()
                .collect(Collectors.groupingBy(
                        place -> List.of(place.site(), variables.get(place.row())),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return groups.values().stream()
                .map(samples -> {
                    Place first = samples.get(0);
                    for (Place other : samples) {
                        boolean moved = Grid.distanceKm(first.lat(), first.lon(), other.lat(), other.lon()) > 1;
                        if (moved || !units.get(other.row()).equals(units.get(first.row()))) {
                            throw new InputException(
                                    "The record " + first.site() + " changes its " + (moved ? "place" : "unit")
                                            + " in row " + (other.row() + 1) + ".",
                                    "Correct that row, or give each record its own name.");
                        }
                    }
                    PhysicalRange.require(
                            variables.get(first.row()),
                            units.get(first.row()),
                            samples.stream()
                                    .mapToDouble(each -> values[each.row()])
                                    .toArray(),
                            i -> samples.get(i).name());
                    int[] order = samples.stream()
                            .sorted(Comparator.comparingDouble(Place::age))
                            .mapToInt(Place::row)
                            .toArray();
                    return new ProxyRecord(
                            first,
                            variables.get(first.row()),
                            units.get(first.row()),
                            Sorting.gather(ages, order),
                            Sorting.gather(values, order),
                            Arrays.stream(order)
                                    .mapToDouble(row -> Double.isNaN(sds[row]) ? 0 : sds[row])
                                    .toArray(),
                            order);
                })
                .toList();
    }

    /** The samples whose ages pass; empty if none does. */
    Optional<ProxyRecord> where(DoublePredicate test) {
        int[] kept =
                IntStream.range(0, ages.length).filter(i -> test.test(ages[i])).toArray();
        return kept.length == 0
                ? Optional.empty()
                : Optional.of(new ProxyRecord(
                        place,
                        variable,
                        unit,
                        Sorting.gather(ages, kept),
                        Sorting.gather(values, kept),
                        Sorting.gather(sds, kept),
                        Arrays.stream(kept).map(i -> rows[i]).toArray()));
    }

    /**
     * Each sample against the curve through the others, and against their scatter. Its influence is in that scatter too, as
     * the curve's own error is only a small part of a reconstruction's. The record must be one that the span can smooth.
     */
    List<Residual> residuals(double span, Monitor monitor) {
        var smoother = new LocalQuadratic(ages, span);
        int n = ages.length;
        double[] leverages = new double[n];
        double[] differences = new double[n];
        for (int i = 0; i < n; i++) {
            monitor.checkCancelled();
            double[] weights = smoother.weights(ages[i]).orElseThrow();
            leverages[i] = Math.min(weights[i], 1 - 1e-9);
            differences[i] = (values[i] - Vectors.dot(weights, values)) / Math.sqrt(1 - leverages[i]);
        }
        double squares = Vectors.dot(differences, differences);
        var student =
                TDistribution.of(Math.max(1, n - 1 - Arrays.stream(leverages).sum()));
        return IntStream.range(0, n)
                .filter(i -> differences[i] != 0)
                .mapToObj(i -> {
                    double scatter = Math.max(
                            sds[i],
                            Math.sqrt(Math.max(squares - differences[i] * differences[i], 1e-12 * squares) / (n - 1)));
                    // The scatter of a short record is uncertain, so the size is that of a normal value which is as
                    // rare.
                    double tail = student.survivalProbability(Math.abs(differences[i]) / scatter);
                    double size = Math.max(
                            1e-9,
                            NormalDistribution.of(0, 1).inverseSurvivalProbability(Math.max(tail, Double.MIN_NORMAL)));
                    double difference = differences[i] / Math.sqrt(1 - leverages[i]);
                    return new Residual(
                            new Misfit(
                                    "row " + (rows[i] + 1) + " (" + name() + ")",
                                    difference,
                                    Math.abs(difference) / size,
                                    unit),
                            Math.abs(difference * leverages[i]) / scatter);
                })
                .toList();
    }

    /** The longest time between neighbouring samples. */
    double longestGap() {
        return IntStream.range(1, ages.length)
                .mapToDouble(i -> ages[i] - ages[i - 1])
                .max()
                .orElse(0);
    }

    String name() {
        return (place.site() + " " + variable).strip();
    }

    double duration() {
        return ages[ages.length - 1] - ages[0];
    }

    /** The mean time between distinct ages; NaN if there is only one. */
    double spacing() {
        return duration() / (double) (Arrays.stream(ages).distinct().count() - 1);
    }

    /** How far an age lies outside the samples; 0 within them. */
    double beyond(double age) {
        return Math.max(0, Math.max(ages[0] - age, age - ages[ages.length - 1]));
    }

    private static List<String> texts(Table table, Role role) {
        return role.find(table).map(Column::texts).orElseGet(() -> Collections.nCopies(table.rowCount(), ""));
    }

    private static void refuse(Table table, IntPredicate atFault, String fault, String remedy) {
        List<Integer> rows = IntStream.range(0, table.rowCount())
                .filter(atFault)
                .mapToObj(row -> row + 1)
                .toList();
        if (!rows.isEmpty()) {
            throw new InputException(
                    fault + (rows.size() == 1 ? " in row " : " in rows ") + Text.list(rows) + ".", remedy);
        }
    }
}
