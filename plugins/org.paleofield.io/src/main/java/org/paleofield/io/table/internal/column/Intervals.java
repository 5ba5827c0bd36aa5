package org.paleofield.io.table.internal.column;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.io.table.internal.unit.Spread;

/** A standard deviation from the two ends of an interval whose coverage is stated, as for a normal distribution. */
final class Intervals {
    private Intervals() {}

    /** A column that is one end of a range, in the unit of the centre. */
    record End(String label, Spread spread, double[] values) {}

    /** From the widest pair that encloses the centre; empty if no pair does. */
    static Optional<Converted> sd(Role role, double[] centre, List<End> ends) {
        Optional<Converted> best = Optional.empty();
        double widest = 0;
        for (int i = 0; i < ends.size(); i++) {
            for (End b : ends.subList(i + 1, ends.size())) {
                End a = ends.get(i);
                double sigmas = a.spread.sigmasTo(b.spread);
                if (sigmas > widest && encloses(a.values, b.values, centre)) {
                    widest = sigmas;
                    double[] sds = IntStream.range(0, centre.length)
                            .mapToDouble(row -> Math.abs(b.values[row] - a.values[row]) / sigmas)
                            .toArray();
                    best = Optional.of(Converted.derived(
                            Column.ofNumbers(role.column(), sds),
                            role.column(),
                            "the distance from '" + a.label + "' to '" + b.label + "', divided by "
                                    + Text.number(sigmas)));
                }
            }
        }
        return best;
    }

    /** Errors above and below the centre are named like bounds, but do not enclose it. */
    private static boolean encloses(double[] a, double[] b, double[] centre) {
        return IntStream.range(0, centre.length)
                        .filter(row -> Double.isFinite(a[row] + b[row] + centre[row]))
                        .map(row -> (a[row] - centre[row]) * (b[row] - centre[row]) <= 0 ? 1 : 0)
                        .average()
                        .orElse(0)
                > 0.9;
    }
}
