package org.paleofield.core.proxy;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Vectors;

/**
 * Where and when a row of a proxy table was sampled.
 *
 * @param row its position in the table, from 0
 * @param site the site's name, or its coordinates if the table names none
 * @param sample the sample's name, or its row number
 * @param lat NaN, like the longitude and the age in years BP, if not given
 */
public record Place(int row, String site, String sample, double lat, double lon, double age) {
    /** One place for each row. Coordinates that are given must be possible. */
    public static List<Place> of(Table table) {
        Optional<Column> site = Role.SITE.find(table);
        Optional<Column> sample = Role.SAMPLE.find(table);
        double[] lats = numbers(table, Role.LAT);
        double[] lons = numbers(table, Role.LON);
        double[] ages = numbers(table, Role.AGE);
        Rows.refuse(
                table,
                row -> Math.abs(lats[row]) > 90 || lons[row] < -360 || lons[row] > 720,
                "The coordinates are impossible",
                "Give decimal degrees, and check that latitude and longitude are not swapped.");
        return IntStream.range(0, table.rowCount())
                .mapToObj(row -> {
                    String number = "row " + (row + 1);
                    String position = Double.isNaN(lats[row] + lons[row]) ? number : lats[row] + " " + lons[row];
                    return new Place(
                            row, text(site, row, position), text(sample, row, number), lats[row], lons[row], ages[row]);
                })
                .toList();
    }

    /** As a message names it, such as "row 12 (Lake Example)". */
    public String name() {
        String number = "row " + (row + 1);
        return site.equals(number) ? number : number + " (" + site + ")";
    }

    public boolean isLocated() {
        return !Double.isNaN(lat) && !Double.isNaN(lon);
    }

    static double[] numbers(Table table, Role role) {
        return role.find(table).map(Column::numbers).orElseGet(() -> Vectors.filled(table.rowCount(), Double.NaN));
    }

    private static String text(Optional<Column> column, int row, String otherwise) {
        return column.map(c -> c.text(row).strip())
                .filter(text -> !text.isEmpty())
                .orElse(otherwise);
    }
}
