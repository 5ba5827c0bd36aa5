package org.paleofield.core.dating;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;

/** A table of dates, row by row: each is a usable date, or has a reason why it is not. */
public final class Dates {
    private static final String REJECTED = "It is marked as not to be used.";

    private final List<Row> rows;
    private final boolean hasDepths;

    /** What holds for the radiocarbon dates that do not say. An empty curve is the only one, or else IntCal. */
    public record Defaults(String curve, double offset, double offsetSd) {
        public static final Defaults NONE = new Defaults("", 0, 0);
    }

    /** The fault says why the row has no date, and what to do about it; it is empty if there is a date. */
    public record Row(String site, String name, double depth, Optional<LabDate> date, String fault) {}

    private Dates(List<Row> rows, boolean hasDepths) {
        this.rows = List.copyOf(rows);
        this.hasDepths = hasDepths;
    }

    /** A curve that is missing stops the work. A row that cannot be used is named, and the others go on. */
    public static Dates read(Table table, Curves curves, Defaults defaults, Monitor monitor) {
        var columns = new DateColumns(table);
        monitor.raise(Finding.note("date-columns", "The dates were read with " + columns.account() + "."));
        if (!columns.doubtful().isEmpty()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "These columns of the dates have no effect: " + Text.list(columns.doubtful()) + ".",
                    "Name a reservoir offset delta_r, its error delta_r_sd, and the curve or mixture curve."));
        }
        List<Row> rows = new ArrayList<>();
        for (int row = 0; row < table.rowCount(); row++) {
            monitor.checkCancelled();
            rows.add(read(columns, row, curves, defaults));
        }
        var dates = new Dates(rows, columns.hasDepths());
        dates.account(monitor);
        if (rows.stream().allMatch(row -> row.date().isEmpty())) {
            throw rows.isEmpty()
                    ? new InputException("The table has no dates.", "Give it a row for each.")
                    : new InputException(
                            "No date can be used.",
                            "Of " + rows.get(0).name() + ": " + rows.get(0).fault());
        }
        return dates;
    }

    private static Row read(DateColumns columns, int row, Curves curves, Defaults defaults) {
        String site = columns.site(row);
        String name = columns.name(row);
        double depth = Double.NaN;
        DateColumns.Measured measured;
        double offset;
        double offsetSd;
        try {
            depth = columns.depth(row);
            if (columns.isRejected(row)) {
                return new Row(site, name, depth, Optional.empty(), REJECTED);
            }
            measured = columns.measured(row);
            offset = columns.offset(row);
            offsetSd = columns.offsetSd(row);
        } catch (InputException fault) {
            return new Row(site, name, depth, Optional.empty(), fault.getMessage());
        }
        if (Double.isNaN(measured.age())) {
            return new Row(site, name, depth, Optional.empty(), "It has no age. Add one, or remove the row.");
        }
        LabDate date;
        if (measured.calendar()) {
            // A year that is known exactly is still a year long.
            double sd = measured.sd() == 0 ? 0.5 : measured.sd();
            date = LabDate.of(site, name, depth, measured.age(), sd, CalibrationCurve.CALENDAR);
        } else {
            Curves.Choice choice = curves.choose(columns.curve(row).isEmpty() ? defaults.curve() : columns.curve(row));
            date = new LabDate(
                    site,
                    name,
                    depth,
                    measured.age(),
                    measured.sd(),
                    choice.curve(),
                    choice.offsetShare() * (Double.isNaN(offset) ? defaults.offset() : offset),
                    choice.offsetShare() * (Double.isNaN(offsetSd) ? defaults.offsetSd() : offsetSd));
        }
        String fault = CalibratedDate.fault(date);
        return new Row(site, name, depth, fault.isEmpty() ? Optional.of(date) : Optional.empty(), fault);
    }

    private void account(Monitor monitor) {
        boolean several = rows.stream().map(Row::site).distinct().count() > 1;
        Map<String, List<String>> byFault = new LinkedHashMap<>();
        rows.stream().filter(row -> row.date().isEmpty()).forEach(row -> byFault.computeIfAbsent(
                        row.fault(), fault -> new ArrayList<>())
                .add(row.name() + (several ? " of " + row.site() : "")));
        byFault.forEach((fault, names) -> {
            String text = "Left out " + Text.count(names.size(), "date", "dates") + ": " + Text.list(names) + ".";
            monitor.raise(
                    fault.equals(REJECTED)
                            ? Finding.note(Finding.LEFT_OUT, text + " The table marks them as not to be used.")
                            : Finding.warning(Finding.LEFT_OUT, text, fault));
        });
    }

    /** In the order of the table. */
    public List<Row> rows() {
        return rows;
    }

    boolean hasDepths() {
        return hasDepths;
    }
}
