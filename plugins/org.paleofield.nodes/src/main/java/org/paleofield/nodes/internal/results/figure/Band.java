package org.paleofield.nodes.internal.results.figure;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;

/** A range around a line: between two columns, or so many standard deviations either side. */
record Band(String low, String high, double deviations, String label) {
    private static final Band HALF = new Band("q25", "q75", 0, "50 % interval");
    private static final Band NINETY = new Band("q05", "q95", 0, "90 % interval");
    private static final Band DENSEST = new Band("hdi_low", "hdi_high", 0, "Pointwise 95 % interval");
    private static final Band SIMULTANEOUS = new Band("band_low", "band_high", 0, "Simultaneous 95 % band");
    private static final Band DEVIATION = new Band("sd", "sd", 1, "± 1 standard deviation");

    /** The bands to draw, widest first. */
    static List<Band> of(Table table, SeriesStyle style, String y) {
        if (!style.innerBand().isEmpty() || !style.outerBand().isEmpty()) {
            return Stream.concat(named(style.outerBand(), "outer_band"), named(style.innerBand(), "inner_band"))
                    .toList();
        }
        if (!List.of("mean", "value", "q50", "anomaly").contains(y)) {
            return List.of();
        }
        List<Band> found = Stream.of(SIMULTANEOUS, DENSEST, NINETY, HALF)
                .filter(band -> band.isIn(table))
                .limit(2)
                .toList();
        return found.isEmpty() && DEVIATION.isIn(table) ? List.of(DEVIATION) : found;
    }

    /** The error bars of points, if the table has any. */
    static Optional<Band> ofPoints(Table table) {
        return Stream.of(DEVIATION, NINETY).filter(band -> band.isIn(table)).findFirst();
    }

    double[] edge(Table table, double[] line, int side) {
        double[] values = table.column(side < 0 ? low : high).numbers();
        if (deviations > 0) {
            Arrays.setAll(values, row -> line[row] + side * deviations * values[row]);
        }
        return values;
    }

    private boolean isIn(Table table) {
        return Tables.hasNumbers(table, low) && Tables.hasNumbers(table, high);
    }

    private static Stream<Band> named(List<String> columns, String setting) {
        if (columns.isEmpty() || columns.equals(List.of("none"))) {
            return Stream.empty();
        }
        if (columns.size() != 2) {
            throw new InputException(
                    "A band needs two columns, not " + Text.list(columns) + ".",
                    "In the setting '" + setting + "', name the lower and the upper column, or write none.");
        }
        return Stream.concat(
                        Stream.of(HALF, NINETY, DENSEST, SIMULTANEOUS)
                                .filter(band -> columns.equals(List.of(band.low, band.high))),
                        Stream.of(
                                new Band(columns.get(0), columns.get(1), 0, columns.get(0) + " to " + columns.get(1))))
                .limit(1);
    }
}
