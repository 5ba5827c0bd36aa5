package org.paleofield.core.proxy.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Finds the columns that are, in every row, the sum of other columns.
 *
 * <p>Among many rare taxa some sums hold by chance. So a sum counts only if the bits that it predicts, which are the
 * logarithms of its distinct values, exceed the bits spent on choosing its parts.
 */
final class Subtotals {
    /** A column that is named like its parts must beat chance by 4,000 to 1, and by more if they are many. */
    private static final double MARGIN_BITS = 12;

    private static final int MOST_DECIMALS = 4;
    private static final int MANY_TAXA = 15;
    /** Bounds the whole search, in cells visited. */
    private static final long EFFORT = 200_000_000;
    /** What a step of the search costs beside its cells. */
    private static final int STEP_EFFORT = 200;

    private final List<Candidate> pool;
    /** Each row's share of one grain: percentages made from counts have no finer step, whatever their decimals. */
    private final double[] grain;

    private double tolerance;
    private long spent;
    private long limit;

    private Subtotals(List<Candidate> candidates, int rows) {
        pool = new ArrayList<>(candidates.stream()
                .filter(each -> each.total > 0 && each.count(value -> value < 0) == 0)
                .sorted(Comparator.comparingDouble(each -> -each.total))
                .toList());
        grain = new double[rows];
        // Only a long list of taxa is likely to have one with a single grain in each sample.
        Arrays.setAll(
                grain,
                row -> pool.size() < MANY_TAXA
                        ? 0
                        : pool.stream()
                                .mapToDouble(each -> each.values[row])
                                .filter(value -> value > 0)
                                .min()
                                .orElse(0));
    }

    /** Each subtotal, with its parts. */
    static Map<Candidate, List<Candidate>> among(List<Candidate> candidates, int rows) {
        var search = new Subtotals(candidates, rows);
        Map<Candidate, List<Candidate>> found = new LinkedHashMap<>();
        // The smallest first, so that a total is explained by taxa and not by subtotals.
        for (int i = search.pool.size() - 1; i >= 0 && search.spent < EFFORT; i--) {
            Candidate sum = search.pool.get(i);
            List<Candidate> parts = sum.isStated() ? List.of() : search.partsOf(sum);
            if (!parts.isEmpty()) {
                found.put(sum, parts);
                search.pool.remove(i);
            }
        }
        return found;
    }

    private List<Candidate> partsOf(Candidate sum) {
        double step = step(sum);
        // Rounded percentages miss their sum by a few steps. Counts are exact.
        tolerance = sum.isFractional() ? 3 * step : 1e-9;
        if (bits(sum, Math.max(step, 2 * tolerance)) < 2) {
            return List.of();
        }
        // Enough to try every column in turn. Where the rows are too few to guide that, more would only find chance.
        limit = spent + 100 * STEP_EFFORT + (long) pool.size() * pool.size() * sum.values.length;
        List<Candidate> smaller = pool.stream()
                .filter(part -> part != sum && !Arrays.equals(part.values, sum.values))
                .toList();
        List<Candidate> parts = new ArrayList<>();
        if (!explain(sum.values, smaller, parts) || parts.size() < 2) {
            // A group with one member repeats it; only the names tell which of the two is the taxon.
            parts = pool.stream()
                    .filter(part -> !sum.isNamed() && part.isNamed() && Arrays.equals(part.values, sum.values))
                    .limit(1)
                    .toList();
        }
        return !parts.isEmpty() && beatsChance(sum, parts, step) ? parts : List.of();
    }

    /** Depth first, the largest column first. Adds to {@code parts} those that make up the rest, if any do. */
    private boolean explain(double[] rest, List<Candidate> offered, List<Candidate> parts) {
        if (Arrays.stream(rest).allMatch(value -> value <= tolerance)) {
            return true;
        }
        List<Candidate> fitting =
                offered.stream().filter(part -> fits(part, rest)).toList();
        double[] available = Candidate.sums(fitting, rest.length);
        spent += STEP_EFFORT + 4L * offered.size() + (long) fitting.size() * rest.length;
        for (int i = 0; i < fitting.size() && spent < Math.min(limit, EFFORT); i++) {
            double[] values = fitting.get(i).values;
            double[] less = new double[rest.length];
            for (int row = 0; row < rest.length; row++) {
                if (available[row] < rest[row] - tolerance) {
                    return false;
                }
                less[row] = rest[row] - values[row];
                available[row] -= values[row];
            }
            if (explain(less, fitting.subList(i + 1, fitting.size()), parts)) {
                parts.add(0, fitting.get(i));
                return true;
            }
        }
        return false;
    }

    private boolean fits(Candidate part, double[] rest) {
        boolean fits = part.values[part.peak] <= rest[part.peak] + tolerance;
        for (int row = 0; fits && row < rest.length; row++) {
            fits = part.values[row] <= rest[row] + tolerance;
        }
        return fits;
    }

    private boolean beatsChance(Candidate sum, List<Candidate> parts, double step) {
        // Round numbers, such as 50 = 30 + 20, agree more easily.
        long common = Stream.concat(Stream.of(sum), parts.stream())
                .flatMapToDouble(each -> Arrays.stream(each.values))
                .mapToLong(value -> Math.round(Math.min(value / step, 1e15)))
                .reduce(0, Subtotals::commonDivisor);
        double choice = (LogGamma.value(pool.size())
                        - LogGamma.value(parts.size() + 1)
                        - LogGamma.value(pool.size() - parts.size()))
                / Math.log(2);
        boolean namesAgree = sum.isNamed()
                ? parts.stream()
                        .allMatch(part -> part.name.firstWord().equals(sum.name.firstWord())
                                && part.column.name().length()
                                        > sum.column.name().length() + 3)
                : parts.stream().allMatch(Candidate::isNamed);
        long distinct = Arrays.stream(sum.values).filter(v -> v > 0).distinct().count();
        return distinct >= (namesAgree ? 2 : 3)
                && bits(sum, Math.max(step * (double) common, 2 * tolerance))
                        >= choice + (namesAgree ? 0 : MARGIN_BITS + Math.min(parts.size(), MARGIN_BITS));
    }

    private double bits(Candidate sum, double step) {
        Set<Double> seen = new HashSet<>();
        double bits = 0;
        for (int row = 0; row < sum.values.length; row++) {
            double steps = sum.values[row] / Math.max(step, grain[row]);
            bits += steps > 1 && seen.add(sum.values[row]) ? Math.log(steps) / Math.log(2) : 0;
        }
        return bits;
    }

    /** The last decimal place in use. */
    private static double step(Candidate column) {
        double scale = 1;
        for (int decimals = 0; decimals < MOST_DECIMALS; decimals++) {
            double by = scale;
            if (column.count(value -> Math.abs(value * by - Math.rint(value * by)) > 1e-6) == 0) {
                break;
            }
            scale *= 10;
        }
        return 1 / scale;
    }

    private static long commonDivisor(long a, long b) {
        return b == 0 ? a : commonDivisor(b, a % b);
    }
}
