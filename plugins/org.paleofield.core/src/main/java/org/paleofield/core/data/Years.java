package org.paleofield.core.data;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Dates the rows of a table in years of the common era, to match an axis of {@link Axis#TIME}. */
public final class Years {
    /** The column that Paleofield's results have beside {@code age_bp}. */
    public static final String COLUMN = "year_ce";

    private Years() {}

    /** From the column {@code time} or {@code year_ce}, or else from the ages, into which Load Proxies turns years. */
    public static Optional<Column> find(Table table) {
        return Stream.of(Axis.TIME, COLUMN)
                .flatMap(name -> table.find(name).stream())
                .filter(years -> IntStream.range(0, years.size()).anyMatch(row -> !years.isMissing(row)))
                .findFirst()
                .or(() -> Role.AGE
                        .find(table)
                        .map(ages -> Column.ofNumbers(
                                COLUMN,
                                Arrays.stream(ages.numbers()).map(Axis::yearOf).toArray())));
    }
}
