package org.paleofield.core.dating;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;

/**
 * Dates calibrated one by one.
 *
 * @param dates with the {@link #DATES}: a row for each row of the input
 * @param ranges with the {@link #RANGES}
 */
public record Calibration(Table dates, Table ranges) {
    public static final TableSpec DATES = TableSpec.of(
            ColumnSpec.text("site"),
            ColumnSpec.text("date"),
            ColumnSpec.number("depth_cm"),
            ColumnSpec.number("age_c14"),
            ColumnSpec.text("curve"),
            ColumnSpec.number("age_bp"),
            ColumnSpec.number("age_mean"),
            ColumnSpec.number("age_sd"),
            ColumnSpec.number("age_q025"),
            ColumnSpec.number("age_q975"),
            ColumnSpec.text("ranges"),
            ColumnSpec.text("remark"));

    public static final TableSpec RANGES = TableSpec.of(
            ColumnSpec.text("site"),
            ColumnSpec.text("date"),
            ColumnSpec.number("oldest_bp"),
            ColumnSpec.number("youngest_bp"),
            ColumnSpec.number("probability"));

    /** The highest-density ranges of each date hold this probability together. */
    public static Calibration of(Dates dates, double probability, Monitor monitor) {
        Table.Builder table = Table.builder(DATES);
        Table.Builder ranges = Table.builder(RANGES);
        List<String> cutOff = new ArrayList<>();
        double none = Double.NaN;
        for (Dates.Row row : dates.rows()) {
            monitor.checkCancelled();
            if (row.date().isEmpty()) {
                table.add(row.site(), row.name(), row.depth(), none, "", none, none, none, none, none, "", row.fault());
                continue;
            }
            LabDate date = row.date().get();
            CalibratedDate calibrated = CalibratedDate.of(date);
            List<CalibratedDate.Range> own = new ArrayList<>(calibrated.ranges(probability));
            Collections.reverse(own);
            own.forEach(range -> ranges.add(
                    row.site(),
                    row.name(),
                    tenths(range.oldest()),
                    tenths(range.youngest()),
                    Math.rint(1e4 * range.probability()) / 1e4));
            if (calibrated.isCutOff()) {
                cutOff.add(row.name());
            }
            table.add(
                    row.site(),
                    row.name(),
                    row.depth(),
                    date.curve().isCalendar() ? none : tenths(date.age()),
                    date.curve().name(),
                    tenths(calibrated.quantile(0.5)),
                    tenths(calibrated.mean()),
                    tenths(calibrated.sd()),
                    tenths(calibrated.quantile(0.025)),
                    tenths(calibrated.quantile(0.975)),
                    own.stream().map(Calibration::describe).collect(Collectors.joining("; ")),
                    calibrated.isCutOff() ? "The end of the curve cuts it off." : "");
        }
        if (!cutOff.isEmpty()) {
            monitor.raise(Finding.warning(
                    "end-of-curve",
                    "An end of the curve cuts off " + Text.count(cutOff.size(), "date", "dates") + ": "
                            + Text.list(cutOff) + ".",
                    "Take their ranges as open towards that end."));
        }
        return new Calibration(table.build(), ranges.build());
    }

    private static String describe(CalibratedDate.Range range) {
        return Math.round(range.oldest()) + " to " + Math.round(range.youngest()) + " ("
                + Text.percent(range.probability()) + ")";
    }

    /** No age is known to better than a tenth of a year. */
    static double tenths(double years) {
        return Math.rint(10 * years) / 10 + 0.0;
    }
}
