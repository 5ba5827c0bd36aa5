package org.paleofield.core.dating;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.internal.math.Sorting;

/** The probability of each calendar age, given one date and a flat prior. */
public final class CalibratedDate {
    /** Beyond this many errors a date has no probability that matters. */
    private static final double REACH = 6;

    /** A date that comes no nearer to the curve than this many errors is not on it. */
    private static final double MISS = 3;

    private static final int MOST_STEPS = 20_000;

    private final LabDate date;
    private final double[] ages;
    private final double[] masses;
    private final double step;

    /** A stretch of calendar ages, and the probability that it holds. */
    public record Range(double youngest, double oldest, double probability) {}

    private CalibratedDate(LabDate date) {
        this.date = date;
        double[] reach = reach(date, REACH);
        double span = reach[1] - reach[0];
        // Whole years, as the curves have them, but for bomb curves and calendar dates of a few years.
        step = span < 100 || (reach[0] < 0 && span < 1000) ? 0.05 : Math.ceil(span / MOST_STEPS);
        ages = IntStream.rangeClosed(0, (int) (span / step))
                .mapToDouble(i -> reach[0] + i * step)
                .toArray();
        masses = new double[ages.length];
        double total = 0;
        for (int i = 0; i < ages.length; i++) {
            double residual = date.residual(ages[i]);
            double variance = date.variance(ages[i]);
            masses[i] = Math.exp(-0.5 * residual * residual / variance) / Math.sqrt(variance);
            total += masses[i];
        }
        for (int i = 0; i < ages.length; i++) {
            masses[i] /= total;
        }
    }

    /** Refuses a date that is not on its curve. */
    public static CalibratedDate of(LabDate date) {
        String fault = fault(date);
        if (!fault.isEmpty()) {
            throw new InputException("The date " + date.name() + " cannot be calibrated.", fault);
        }
        return new CalibratedDate(date);
    }

    /** Why a date cannot be calibrated, and what to do; empty if it can. */
    static String fault(LabDate date) {
        CalibrationCurve curve = date.curve();
        if (!(date.sd() > 0 && date.offsetSd() >= 0 && Double.isFinite(date.sd() + date.offsetSd()))) {
            return "An error is missing or not positive. Give it as one standard deviation.";
        }
        if (curve.isCalendar()) {
            return Double.isFinite(date.age()) ? "" : "The age is not finite. Correct it, or remove the row.";
        }
        if (date.residual(curve.oldest()) > 0 && reach(date, 0).length == 0) {
            return "The age lies beyond the old end of the curve '" + curve.name()
                    + "', so it is a minimum only. Check it, or give a calendar age from another method.";
        }
        if (reach(date, MISS).length == 0 || (date.age() < 0 && curve.youngest() >= 0)) {
            return "The age is younger than the curve '" + curve.name()
                    + "', as post-bomb samples (after 1950) are. Name a bomb curve for it, or give its calendar age.";
        }
        return "";
    }

    private static double[] reach(LabDate date, double errors) {
        double sd = Math.hypot(date.sd(), date.offsetSd());
        double age = date.age() - date.offset();
        return date.curve().isCalendar()
                ? new double[] {age - Math.ceil(errors * sd), age + Math.ceil(errors * sd)}
                : date.curve().reach(age, sd, errors);
    }

    public LabDate date() {
        return date;
    }

    /** Ascending and evenly spaced, in years BP. */
    public double[] ages() {
        return ages.clone();
    }

    /** The probability of each of the {@link #ages}. */
    public double[] probabilities() {
        return masses.clone();
    }

    /** Whether an end of the curve cuts off ages that are still likely. */
    public boolean isCutOff() {
        return Math.max(masses[0], masses[masses.length - 1])
                > 0.05 * Arrays.stream(masses).max().orElseThrow();
    }

    public double mean() {
        return IntStream.range(0, ages.length)
                .mapToDouble(i -> ages[i] * masses[i])
                .sum();
    }

    public double sd() {
        double mean = mean();
        return Math.sqrt(IntStream.range(0, ages.length)
                .mapToDouble(i -> (ages[i] - mean) * (ages[i] - mean) * masses[i])
                .sum());
    }

    public double quantile(double probability) {
        double below = 0;
        int i = 0;
        while (i < ages.length - 1 && below + masses[i] < probability) {
            below += masses[i++];
        }
        double within = masses[i] > 0 ? (probability - below) / masses[i] - 0.5 : 0;
        return Math.max(ages[0], Math.min(ages[ages.length - 1], ages[i] + step * within));
    }

    /** The highest-density ranges: the fewest years that hold this probability together, youngest first. */
    public List<Range> ranges(double probability) {
        double[] sorted = Sorting.sorted(masses);
        int least = sorted.length - 1;
        for (double held = sorted[least]; least > 0 && held < probability; held += sorted[least]) {
            least--;
        }
        List<Range> ranges = new ArrayList<>();
        int first = 0;
        double held = 0;
        for (int i = 0; i <= ages.length; i++) {
            if (i < ages.length && masses[i] >= sorted[least]) {
                held += masses[i];
            } else {
                if (i > first) {
                    ranges.add(new Range(ages[first], ages[i - 1], held));
                }
                first = i + 1;
                held = 0;
            }
        }
        return ranges;
    }
}
