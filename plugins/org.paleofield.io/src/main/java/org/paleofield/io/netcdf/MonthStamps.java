package org.paleofield.io.netcdf;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.io.netcdf.FieldOptions.Stamps;

/** A monthly mean stamped 1 February 00:00 is February's in most files, and January's in those of CESM and TraCE. */
final class MonthStamps {
    private static final String CODE = "time-stamps";
    private static final int JANUARY = 0;
    private static final int FEBRUARY = 1;

    private MonthStamps() {}

    /**
     * What to add to each stamp, in years, to bring it well inside its month.
     *
     * @param years the stamps of a monthly series, ascending
     * @param piece one of the series, for its name and its metadata
     */
    static double shift(double[] years, Piece piece, Stamps stated, Monitor monitor) {
        if (!lieOnEdges(years)) {
            return 0;
        }
        boolean instants = piece.stack().variable().text("cell_methods").matches(".*time: *point.*");
        boolean closing = (stated == Stamps.AUTOMATIC && !instants)
                ? seemToClose(years, piece.simulation().isEmpty() ? monitor : monitor.about(piece.simulation()))
                : stated == Stamps.END;
        return (closing ? -0.5 : 0.5) / 12;
    }

    /** Decimal years miss the edges a little on either side. Stamps on the first or the last day all miss on one. */
    private static boolean lieOnEdges(double[] years) {
        DoubleSummaryStatistics months = Arrays.stream(years)
                .map(year -> 12 * year - Math.rint(12 * year))
                .summaryStatistics();
        return months.getMin() > -0.1 && months.getMin() < 1e-7 && months.getMax() > -1e-7 && months.getMax() < 0.1;
    }

    /** Simulations run over whole years, which closing stamps date from February to January. */
    private static boolean seemToClose(double[] years, Monitor monitor) {
        int first = Math.floorMod(Math.round(12 * years[0]), 12);
        int last = Math.floorMod(Math.round(12 * years[years.length - 1]), 12);
        if (first == FEBRUARY && last == JANUARY) {
            monitor.raise(Finding.warning(
                    CODE,
                    "The time stamps run from 1 February to 1 January and have no bounds, so they were taken to close"
                            + " their months: the first value is January's.",
                    "Set 'Time stamps' (time_stamps) to end to confirm that, or to start if it is February's."));
            return true;
        }
        if (first == FEBRUARY || (last == JANUARY && first != JANUARY)) {
            monitor.raise(Finding.warning(
                    CODE,
                    "The time stamps are on the first of each month and have no bounds. They were taken to open their"
                            + " months, but may close them, and then every value is a month late.",
                    "Set 'Time stamps' (time_stamps) to start or to end."));
        }
        return false;
    }
}
