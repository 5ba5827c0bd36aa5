package org.paleofield.core.regression;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Years;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Observations;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.proxy.Place;

/**
 * One proxy's values in its own unit, oldest first. The arrays must not be changed.
 *
 * @param place of its first row, with the record's name as the site
 * @param years CE; of a value that averages several years, their middle
 * @param spans the number of years that each value averages, 1 or more
 */
public record AnnualRecord(Place place, double[] years, double[] spans, double[] values) implements Storable {
    /** The column with the number of years that a value averages. */
    public static final String SPAN = "span_years";

    /** Checks the columns that {@link #read} needs. */
    public static void requireColumns(TableSpec spec) {
        Stream.of(Role.LAT, Role.LON, Role.VALUE).forEach(role -> role.require(spec));
        if (spec.find(Years.COLUMN).isEmpty() && Role.AGE.find(spec).isEmpty()) {
            throw new InputException(
                    "The records have no column '" + Years.COLUMN + "' or 'age_bp'; they have "
                            + Text.list(spec.names()) + ".",
                    "Add or rename that column.");
        }
    }

    /**
     * The records of a table with site, lat, lon, year_ce or age_bp, and value. The columns record or variable tell a site's
     * records apart. Values within one year are averaged, and rows without a value or a year are reported.
     */
    public static List<AnnualRecord> read(Table table, Monitor monitor) {
        requireColumns(table.spec());
        double[] years = years(table);
        double[] spans = spans(table);
        double[] values = Role.VALUE.require(table).numbers();
        Optional<Column> kind = table.find("record").or(() -> Role.VARIABLE.find(table));
        List<Placed<Place>> rows = Observations.of(Place.of(table), place -> place, "values of records")
                .keep(each -> Double.isFinite(values[each.place().row()]), "which are missing", "")
                .keep(
                        each -> Double.isFinite(years[each.place().row()]),
                        "which have no year",
                        "Fill the column " + Years.COLUMN + ".")
                .placed(monitor);
        Map<String, List<Place>> byName = new LinkedHashMap<>();
        for (Placed<Place> row : rows) {
            Place place = row.place();
            String name = kind.map(column -> (place.site() + " " + column.text(place.row())).strip())
                    .orElse(place.site());
            byName.computeIfAbsent(name, any -> new ArrayList<>()).add(place);
        }
        return byName.entrySet().stream()
                .map(own -> of(own.getKey(), own.getValue(), years, spans, values))
                .toList();
    }

    /** Each row's year CE; NaN where it has none. */
    public static double[] years(Table table) {
        return Years.find(table).map(Column::numbers).orElseGet(() -> Vectors.filled(table.rowCount(), Double.NaN));
    }

    /** The number of years that each row averages; 1 where it does not say. */
    public static double[] spans(Table table) {
        double[] spans = table.find(SPAN).map(Column::numbers).orElseGet(() -> Vectors.filled(table.rowCount(), 1));
        for (int row = 0; row < spans.length; row++) {
            if (spans[row] <= 0 || Double.isInfinite(spans[row])) {
                throw new InputException(
                        "Row " + (row + 1) + " averages " + Text.number(spans[row]) + " years.",
                        "Correct its " + SPAN + ", or leave it empty.");
            }
            spans[row] = spans[row] > 1 ? Math.rint(spans[row]) : 1;
        }
        return spans;
    }

    private static AnnualRecord of(String name, List<Place> rows, double[] years, double[] spans, double[] values) {
        Place first = rows.get(0);
        // The sum of a year's values, their number, and the span.
        SortedMap<Double, double[]> byYear = new TreeMap<>();
        for (Place place : rows) {
            if (Double.compare(place.lat(), first.lat()) != 0 || Double.compare(place.lon(), first.lon()) != 0) {
                throw new InputException(
                        "The record " + name + " lies at one place in row " + (first.row() + 1)
                                + " and at another in row " + (place.row() + 1) + ".",
                        "Correct the coordinates, or give the two records different names.");
            }
            int row = place.row();
            double[] sums = byYear.computeIfAbsent(
                    spans[row] > 1 ? years[row] : Math.floor(years[row] + 1e-6), any -> new double[3]);
            sums[0] += values[row];
            sums[1]++;
            sums[2] = Math.max(sums[2], spans[row]);
        }
        return new AnnualRecord(
                new Place(first.row(), name, first.sample(), first.lat(), first.lon(), Double.NaN),
                byYear.keySet().stream().mapToDouble(year -> year).toArray(),
                byYear.values().stream().mapToDouble(sums -> sums[2]).toArray(),
                byYear.values().stream().mapToDouble(sums -> sums[0] / sums[1]).toArray());
    }

    public String name() {
        return place.site();
    }

    public int size() {
        return years.length;
    }

    /** The first of the years that a value averages. */
    public int firstYear(int value) {
        return (int) Math.ceil(years[value] - spans[value] / 2);
    }

    public int lastYear(int value) {
        return firstYear(value) + (int) spans[value] - 1;
    }

    /** The values whose years all lie from the first to the last. */
    public AnnualRecord within(int first, int last) {
        return where(i -> firstYear(i) >= first && lastYear(i) <= last);
    }

    AnnualRecord where(IntPredicate keep) {
        int[] kept = IntStream.range(0, size()).filter(keep).toArray();
        return new AnnualRecord(
                place, Sorting.gather(years, kept), Sorting.gather(spans, kept), Sorting.gather(values, kept));
    }

    @Override
    public Parts toParts() {
        return Parts.of("annual-record", 1)
                .with("row", place.row())
                .with("name", name())
                .with("lat", place.lat())
                .with("lon", place.lon())
                .with("years", years)
                .with("spans", spans)
                .with("values", values);
    }

    public static AnnualRecord fromParts(Parts parts) {
        return new AnnualRecord(
                new Place(
                        parts.expect("annual-record", 1).integer("row"),
                        parts.text("name"),
                        "",
                        parts.number("lat"),
                        parts.number("lon"),
                        Double.NaN),
                parts.numbers("years"),
                parts.numbers("spans"),
                parts.numbers("values"));
    }
}
