package org.paleofield.core.proxy.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds the columns that make up a whole: 100 per cent, 1, or a total that the table gives. */
final class Wholes {
    private static final double TOLERANCE = 0.005;
    private static final double MOST_ROWS = 0.9;

    private Wholes() {}

    /** The columns that lie beyond the whole, which may be none; empty if no whole can be found. */
    static Optional<List<Candidate>> beyond(List<Candidate> columns, List<double[]> totals, int rows) {
        List<List<Candidate>> suspects = new ArrayList<>();
        suspects.add(List.of());
        suspects.add(columns.stream().filter(each -> !each.isNamed()).toList());
        suspects.add(columns.stream()
                .filter(each -> !each.isNamed() && !each.isEverAbsent())
                .toList());
        suspects.add(
                columns.stream().filter(each -> each.values[each.peak] > 100).toList());
        // In a row or two, some taxon or other may be just as large as the excess.
        columns.stream().filter(each -> rows > 2 || !each.isNamed()).forEach(each -> suspects.add(List.of(each)));
        double[] sums = Candidate.sums(columns, rows);
        List<double[]> wholes = new ArrayList<>(List.of(filled(rows, 100), filled(rows, 1)));
        wholes.addAll(totals);
        for (double[] whole : wholes) {
            Optional<List<Candidate>> best = Optional.empty();
            double least = Double.POSITIVE_INFINITY;
            for (List<Candidate> without : suspects) {
                double miss = miss(sums, Candidate.sums(without, rows), whole);
                // Rounding hides a rare taxon, so leaving a column out has to mend most of the miss.
                boolean better = miss < (best.filter(List::isEmpty).isPresent() ? least / 4 - 1e-9 : least);
                // Aquatics and spores often lie outside a stated sum, and are taxa all the same.
                boolean allowed = (!totals.contains(whole) || without.stream().noneMatch(Candidate::isNamed))
                        && (best.isEmpty() || without.stream().noneMatch(Candidate::isNamed))
                        && columns.size() - without.size() > (without.stream().anyMatch(Candidate::isNamed) ? 2 : 1);
                if (better && allowed) {
                    best = Optional.of(without);
                    least = miss;
                }
            }
            if (best.isPresent()) {
                return best;
            }
        }
        return Optional.empty();
    }

    /** Whether the columns add up to these totals, or are their percentages or proportions. */
    static boolean addUp(List<Candidate> columns, double[] totals) {
        double[] sums = Candidate.sums(columns, totals.length);
        return List.of(totals, filled(totals.length, 100), filled(totals.length, 1)).stream()
                .anyMatch(whole -> Double.isFinite(miss(sums, new double[sums.length], whole)));
    }

    /** The mean miss as a share of the whole; infinite unless nearly all rows that hold anything are close. */
    private static double miss(double[] sums, double[] less, double[] whole) {
        int filled = 0;
        int close = 0;
        double missed = 0;
        for (int row = 0; row < sums.length; row++) {
            double miss = Math.abs((sums[row] - less[row]) / whole[row] - 1);
            filled += sums[row] > less[row] ? 1 : 0;
            if (miss <= TOLERANCE) {
                close++;
                missed += miss;
            }
        }
        return close > MOST_ROWS * filled ? missed / close : Double.POSITIVE_INFINITY;
    }

    private static double[] filled(int rows, double value) {
        double[] values = new double[rows];
        Arrays.fill(values, value);
        return values;
    }
}
